/* The wrapper is built once for each version of FMI, given as CHOP_FMI. This file names what differs only in
 * spelling, and lists the functions that the wrapper looks for in the original. */
#ifndef CHOP_WRAPPER_VERSION_H
#define CHOP_WRAPPER_VERSION_H

// clang-format off
#if CHOP_FMI == 2
#include <fmi2Functions.h>

#define FMI(name) fmi2##name
#define FMI_GET_STATE fmi2GetFMUstate
#define FMI_SET_STATE fmi2SetFMUstate
#define FMI_FREE_STATE fmi2FreeFMUstate
#define FMI_SERIALIZED_SIZE fmi2SerializedFMUstateSize
#define FMI_SERIALIZE fmi2SerializeFMUstate
#define FMI_DESERIALIZE fmi2DeSerializeFMUstate

#define FMI_FUNCTIONS(X) \
    X(SetDebugLogging) X(Instantiate) X(FreeInstance) X(SetupExperiment) X(EnterInitializationMode) \
    X(ExitInitializationMode) X(Terminate) X(Reset) \
    X(GetReal) X(GetInteger) X(GetBoolean) X(GetString) X(SetReal) X(SetInteger) X(SetBoolean) X(SetString) \
    X(GetFMUstate) X(SetFMUstate) X(FreeFMUstate) X(SerializedFMUstateSize) X(SerializeFMUstate) \
    X(DeSerializeFMUstate) X(GetDirectionalDerivative) X(SetRealInputDerivatives) X(GetRealOutputDerivatives) \
    X(DoStep) X(CancelStep) X(GetStatus) X(GetRealStatus) X(GetIntegerStatus) X(GetBooleanStatus) \
    X(GetStringStatus)

#define FMI_MEMBER(name) fmi2##name##TYPE *fmi2##name;
#define FMI_FIND(name) calls->fmi2##name = (fmi2##name##TYPE *)chop_host_find(library, "fmi2" #name);

#else
#include <fmi3Functions.h>

#define FMI(name) fmi3##name
#define FMI_GET_STATE fmi3GetFMUState
#define FMI_SET_STATE fmi3SetFMUState
#define FMI_FREE_STATE fmi3FreeFMUState
#define FMI_SERIALIZED_SIZE fmi3SerializedFMUStateSize
#define FMI_SERIALIZE fmi3SerializeFMUState
#define FMI_DESERIALIZE fmi3DeserializeFMUState

#define FMI_FUNCTIONS(X) \
    X(SetDebugLogging) X(InstantiateCoSimulation) X(FreeInstance) X(EnterInitializationMode) \
    X(ExitInitializationMode) X(EnterEventMode) X(Terminate) X(Reset) \
    X(GetFloat32) X(GetFloat64) X(GetInt8) X(GetUInt8) X(GetInt16) X(GetUInt16) X(GetInt32) X(GetUInt32) \
    X(GetInt64) X(GetUInt64) X(GetBoolean) X(GetString) X(GetBinary) X(GetClock) \
    X(SetFloat32) X(SetFloat64) X(SetInt8) X(SetUInt8) X(SetInt16) X(SetUInt16) X(SetInt32) X(SetUInt32) \
    X(SetInt64) X(SetUInt64) X(SetBoolean) X(SetString) X(SetBinary) X(SetClock) \
    X(GetNumberOfVariableDependencies) X(GetVariableDependencies) X(GetFMUState) X(SetFMUState) \
    X(FreeFMUState) X(SerializedFMUStateSize) X(SerializeFMUState) X(DeserializeFMUState) \
    X(GetDirectionalDerivative) X(GetAdjointDerivative) X(EnterConfigurationMode) X(ExitConfigurationMode) \
    X(GetIntervalDecimal) X(GetIntervalFraction) X(GetShiftDecimal) X(GetShiftFraction) \
    X(SetIntervalDecimal) X(SetIntervalFraction) X(SetShiftDecimal) X(SetShiftFraction) \
    X(EvaluateDiscreteStates) X(UpdateDiscreteStates) X(EnterContinuousTimeMode) X(CompletedIntegratorStep) \
    X(SetTime) X(SetContinuousStates) X(GetContinuousStateDerivatives) X(GetEventIndicators) \
    X(GetContinuousStates) X(GetNominalsOfContinuousStates) X(GetNumberOfEventIndicators) \
    X(GetNumberOfContinuousStates) X(EnterStepMode) X(GetOutputDerivatives) X(DoStep) X(ActivateModelPartition)

#define FMI_MEMBER(name) fmi3##name##TYPE *fmi3##name;
#define FMI_FIND(name) calls->fmi3##name = (fmi3##name##TYPE *)chop_host_find(library, "fmi3" #name);
#endif
// clang-format on

typedef FMI(Status) fmi_status;

/* NULL where the original lacks the function. */
typedef struct fmi_calls {
    FMI_FUNCTIONS(FMI_MEMBER)
} fmi_calls;

#endif
