// What the Node and browser entry points share. docs/library.md describes all of it.

export { InputError } from './base/errors.js';
export type { OutputFile } from './base/files.js';
export type { Progress, RunOptions } from './base/progress.js';
export type { PathOptions } from './coverage/path-warnings.js';
export type { PredictorOptions as SessionOptions } from './coverage/predictor.js';
export type { ForestImpedance, PathField } from './coverage/single-path.js';
export type { SkyWave, SkyWaveInput } from './coverage/sky-path.js';
export type { PointField, Profile, Receiver, Summary } from './coverage/types.js';
export type { Band, Grid, GridMap } from './geo/grid.js';
export type { ComparisonResult as Comparison, Result, Session } from './host/session.js';
export type { MapName } from './maps/all.js';
export { describeStand as stand, type StandDescription, type StandInput } from './physics/stand-description.js';
export type { Calibration } from './planning/calibration/types.js';
export type { Plan } from './planning/types.js';
export { parseScenario } from './scenario/parse.js';
export type { ImpedanceInput, PathInput } from './scenario/path-schema.js';
export type { Scenario, ScenarioInput } from './scenario/schema.js';
