import type { Command } from 'commander';
import { registerAuctions } from './auctions.ts';
import { registerCities, registerImports } from './cities.ts';
import { registerCoverage } from './coverage.ts';
import { registerDownload, registerImport } from './data.ts';
import { registerExports } from './exports.ts';
import { registerPlanning } from './planning.ts';
import { registerRuns } from './runs.ts';
import { registerServe } from './serve.ts';
import { registerTravel } from './travel.ts';
import { registerVans } from './vans.ts';
import { registerWorkspace } from './workspace.ts';

/** In the order that `--help` lists them. */
export const COMMANDS: ((program: Command) => void)[] = [
  registerServe,
  registerImport,
  registerDownload,
  registerCities,
  registerImports,
  registerTravel,
  registerRuns,
  registerVans,
  registerCoverage,
  registerAuctions,
  registerExports,
  registerPlanning,
  registerWorkspace,
];
