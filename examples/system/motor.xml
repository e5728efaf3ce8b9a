<?xml version="1.0" encoding="UTF-8"?>
<fmiModelDescription fmiVersion="2.0" modelName="motor" guid="{choptrey-example-motor}"
                     description="A DC motor under speed control" numberOfEventIndicators="0">
  <ModelExchange modelIdentifier="motor" completedIntegratorStepNotNeeded="true"/>
  <CoSimulation modelIdentifier="motor" canHandleVariableCommunicationStepSize="true"/>
  <UnitDefinitions>
    <Unit name="rad"><BaseUnit rad="1"/></Unit>
    <Unit name="rad/s"><BaseUnit s="-1" rad="1"/></Unit>
    <Unit name="N.m"><BaseUnit kg="1" m="2" s="-2"/></Unit>
    <Unit name="A"><BaseUnit A="1"/></Unit>
    <Unit name="kg.m2"><BaseUnit kg="1" m="2"/></Unit>
  </UnitDefinitions>
  <DefaultExperiment startTime="0" stopTime="2"/>
  <ModelVariables>
    <ScalarVariable name="speed" valueReference="0" causality="output" initial="exact"
                    description="The speed of the rotor">
      <Real unit="rad/s" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="current" valueReference="1" causality="output" initial="exact"
                    description="The current in the armature">
      <Real unit="A" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="lag" valueReference="2" initial="exact"
                    description="The integral of the speed's error">
      <Real unit="rad" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="der(speed)" valueReference="3"><Real derivative="1"/></ScalarVariable>
    <ScalarVariable name="der(current)" valueReference="4"><Real derivative="2"/></ScalarVariable>
    <ScalarVariable name="der(lag)" valueReference="5"><Real derivative="3"/></ScalarVariable>
    <ScalarVariable name="torque" valueReference="6" causality="input"
                    description="The torque that the shaft takes">
      <Real unit="N.m" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="target" valueReference="7" causality="parameter" variability="fixed"
                    description="The speed that it starts up to">
      <Real unit="rad/s" start="50"/>
    </ScalarVariable>
    <ScalarVariable name="inertia" valueReference="8" causality="parameter" variability="fixed"
                    description="The inertia of the rotor">
      <Real unit="kg.m2" start="0.02"/>
    </ScalarVariable>
  </ModelVariables>
  <ModelStructure>
    <Outputs>
      <Unknown index="1" dependencies="1"/>
      <Unknown index="2" dependencies="2"/>
    </Outputs>
    <Derivatives>
      <Unknown index="4"/>
      <Unknown index="5"/>
      <Unknown index="6"/>
    </Derivatives>
    <InitialUnknowns>
      <Unknown index="4"/>
      <Unknown index="5"/>
      <Unknown index="6"/>
    </InitialUnknowns>
  </ModelStructure>
</fmiModelDescription>
