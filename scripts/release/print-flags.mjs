// Loaded ahead of the command line with --import. Prints its commands and flags, the hidden ones too, as it exits.
import { EventEmitter } from 'node:events';

/** @type {Set<import('commander').Command>} */
const commands = new Set();

// Commander is bundled, so it cannot be imported. Each of its commands listens for its own options.
const listen = EventEmitter.prototype.on;
/** @this {import('commander').Command & EventEmitter} */
EventEmitter.prototype.on = function (event, listener) {
  if (String(event).startsWith('option:')) commands.add(this);
  return listen.call(this, event, listener);
};

/**
 * @param {import('commander').Option} option
 * @returns {string[]}
 */
function optionFacts({ long, short, required, optional, variadic, argChoices, defaultValue }) {
  const facts = [required || optional ? 'takes a value' : 'is a switch'];
  if (variadic) facts.push('takes many values');
  if (short) facts.push(`is also ${short}`);
  if (defaultValue !== undefined) facts.push(`defaults to ${JSON.stringify(defaultValue)}`);
  for (const choice of argChoices ?? []) facts.push(`takes ${choice}`);
  return facts.map((fact) => `${long} ${fact}`);
}

process.once('exit', () => {
  const facts = [...commands].flatMap((command) => {
    const positions = command.registeredArguments.map((_, index) => `takes argument ${index + 1}`);
    return [...positions, ...command.options.flatMap(optionFacts)].map((fact) => `${command.name()} ${fact}`);
  });
  console.error(JSON.stringify(facts));
});
