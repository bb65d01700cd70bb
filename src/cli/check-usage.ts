import type { Command } from 'commander';
import type { Status } from './failure.js';

export function addCheckCommands(_program: Command, _finish: (status: Status) => void): void {}
