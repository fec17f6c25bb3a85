export { decibels } from './decibels';
export { gather, impedances } from './impedance';
export { marchStage } from './march';
export { marchTerrain } from './terrain';
