<?xml version="1.0" encoding="UTF-8"?>
<fmiModelDescription fmiVersion="2.0" modelName="Two" guid="{2}" numberOfEventIndicators="3">
<ModelExchange modelIdentifier="me" completedIntegratorStepNotNeeded="true"/>
<CoSimulation modelIdentifier="cs" canInterpolateInputs="1" canGetAndSetFMUstate="true"/>
<TypeDefinitions><SimpleType name="T"><Real unit="Pa" min="0" max="9" nominal="2"/></SimpleType></TypeDefinitions>
<DefaultExperiment stopTime=" 1e1 "/>
<ModelVariables>
<ScalarVariable name="u" valueReference="7" causality="input"><Real declaredType="T" max="4.5" start="1"/></ScalarVariable>
<ScalarVariable name="y" valueReference="7" causality="output"><Annotations/><Real/></ScalarVariable>
<ScalarVariable name="p" valueReference="1" causality="input" variability="discrete"><Real/></ScalarVariable>
<ScalarVariable name="n" valueReference="7" causality="output"><Integer/></ScalarVariable>
<ScalarVariable name="der(y)" valueReference="2"><Real derivative="2"/></ScalarVariable>
</ModelVariables>
<ModelStructure>
<Outputs><Unknown index="2" dependencies="1 3"/><Unknown index="4"/></Outputs>
<Derivatives><Unknown index="5" dependencies=""/></Derivatives>
</ModelStructure>
</fmiModelDescription>
