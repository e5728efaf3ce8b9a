<?xml version="1.0" encoding="UTF-8"?>
<fmiModelDescription fmiVersion="2.0" modelName="pump" guid="{choptrey-example-pump}"
                     description="A piston pump on an elastic shaft" numberOfEventIndicators="0">
  <ModelExchange modelIdentifier="pump" completedIntegratorStepNotNeeded="true"/>
  <CoSimulation modelIdentifier="pump" canHandleVariableCommunicationStepSize="true"/>
  <UnitDefinitions>
    <Unit name="rad"><BaseUnit rad="1"/></Unit>
    <Unit name="rad/s"><BaseUnit s="-1" rad="1"/></Unit>
    <Unit name="N.m"><BaseUnit kg="1" m="2" s="-2"/></Unit>
    <Unit name="kg.m2"><BaseUnit kg="1" m="2"/></Unit>
    <Unit name="N.m/rad"><BaseUnit kg="1" m="2" s="-2" rad="-1"/></Unit>
  </UnitDefinitions>
  <DefaultExperiment startTime="0" stopTime="2"/>
  <ModelVariables>
    <ScalarVariable name="speed" valueReference="0" causality="output" initial="exact"
                    description="The speed of the crank">
      <Real unit="rad/s" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="twist" valueReference="1" initial="exact"
                    description="The twist of the shaft">
      <Real unit="rad" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="angle" valueReference="2" initial="exact"
                    description="The angle of the crank">
      <Real unit="rad" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="der(speed)" valueReference="3"><Real derivative="1"/></ScalarVariable>
    <ScalarVariable name="der(twist)" valueReference="4"><Real derivative="2"/></ScalarVariable>
    <ScalarVariable name="der(angle)" valueReference="5"><Real derivative="3"/></ScalarVariable>
    <ScalarVariable name="drive_speed" valueReference="6" causality="input"
                    description="The speed at the driven end of the shaft">
      <Real unit="rad/s" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="torque" valueReference="7" causality="output"
                    description="The torque in the shaft">
      <Real unit="N.m"/>
    </ScalarVariable>
    <ScalarVariable name="stiffness" valueReference="8" causality="parameter" variability="fixed"
                    description="The stiffness of the shaft">
      <Real unit="N.m/rad" start="20"/>
    </ScalarVariable>
    <ScalarVariable name="inertia" valueReference="9" causality="parameter" variability="fixed"
                    description="The inertia of the crank">
      <Real unit="kg.m2" start="0.02"/>
    </ScalarVariable>
  </ModelVariables>
  <ModelStructure>
    <Outputs>
      <Unknown index="1" dependencies="1"/>
      <Unknown index="8" dependencies="2"/>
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
      <Unknown index="8" dependencies="2 9"/>
    </InitialUnknowns>
  </ModelStructure>
</fmiModelDescription>
