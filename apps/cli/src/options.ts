import { flagName, type Fields } from '@horae/jobs/catalogue';
import { Option, type Command } from 'commander';
import { printWarning } from './terminal.ts';

export interface OutputFlags {
  readonly json?: boolean;
  readonly format?: string;
  readonly out?: string;
}

/** Collects the values of a flag that may be given more than once. */
export function repeatable(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

/** The last value wins, as usual. But who names two files or two places may well mean both. */
function lastOf(command: Command, name: string): (value: string, earlier?: string) => string {
  return (value, earlier) => {
    // Only after the run, so that bad input still gets one message.
    if (earlier !== undefined && earlier !== value)
      command.hook('postAction', () => printWarning(`${name} takes one value; ${earlier} is not used.`));
    return value;
  };
}

/** Gives a command an argument or a flag for each field. */
export function withFields(command: Command, fields: Fields): Command {
  for (const [key, field] of Object.entries(fields)) {
    const { help, placeholder, choices, offHelp, group = 'Options' } = field;
    const name = flagName(key);
    if (field.positional) {
      command.argument(`<${key}>`, help);
      continue;
    }
    const option = new Option(
      placeholder ? `${name} <${placeholder}>` : name,
      field.repeatable ? `${help} (repeatable)` : help,
    );
    if (choices) option.choices(choices);
    if (field.repeatable) option.argParser(repeatable);
    else if (field.kind === 'file' || placeholder === 'lat,lon') option.argParser(lastOf(command, name));
    command.addOption(option.makeOptionMandatory(field.required === true).helpGroup(`${group}:`));
    if (offHelp) command.addOption(new Option(`--no-${name.slice(2)}`, offHelp).helpGroup(`${group}:`));
  }
  return command;
}

/** What was typed for the fields, given the command's own arguments for them. */
export function settingsOf(command: Command, fields: Fields, args: readonly string[]): Record<string, unknown> {
  const [flags, rest] = [command.optsWithGlobals(), [...args]];
  return Object.fromEntries(
    Object.entries(fields).map(([key, { positional }]) => [key, positional ? rest.shift() : flags[key]]),
  );
}
