<?xml version="1.0" encoding="UTF-8"?>
<fmiModelDescription fmiVersion="3.0" modelName="Three" instantiationToken="{3}">
<CoSimulation modelIdentifier="cs" hasEventMode="true" canSerializeFMUState="true" fixedInternalStepSize="0.25"/>
<TypeDefinitions><Float32Type name="T" min="-1"/></TypeDefinitions>
<ModelVariables>
<Float32 name="u" valueReference="30" causality="input" declaredType="T" start="1 2 3 4 5 6">
<Dimension start="2"/><Dimension valueReference="20"/><Alias name="held"/>
</Float32>
<UInt64 name="size" valueReference="20" causality="structuralParameter" start="3"/>
<Float64 name="p" valueReference="10" causality="input" variability="discrete" clocks="5"/>
<Clock name="tick" valueReference="5" causality="input"/>
<String name="s" valueReference="6" causality="parameter"><Start value="text"/></String>
<Float64 name="y" valueReference="7" causality="output"><Dimension valueReference="20"/></Float64>
</ModelVariables>
<ModelStructure>
<Output valueReference="7" dependencies="10"/>
<ContinuousStateDerivative valueReference="7"/>
<EventIndicator valueReference="30"/>
</ModelStructure>
</fmiModelDescription>
