import type { Field } from '@horae/jobs';
import { flagName } from '@horae/jobs/catalogue';
import type { Failure, Request } from '../solver/protocol.ts';
import { box, button, fill, h } from '../ui/dom.ts';
import { groupsOf } from '../ui/format.ts';
import { Control, type Value } from './control.ts';

export interface FormLayout {
  readonly fields: Readonly<Record<string, Field>>;
  /** The fields that are always in sight, with their labels. The others are folded away under their groups. */
  readonly main: Readonly<Record<string, string>>;
  readonly values: Readonly<Record<string, Value>>;
  /** Which field a dropped file is for, by its name. The first match counts. */
  readonly fileNames: Readonly<Record<string, RegExp>>;
  /** What becomes of the example's other values once a field of it is replaced, as they would no longer fit. */
  readonly dependants?: Readonly<Record<string, Readonly<Record<string, Value>>>>;
}

const wordsOf = (key: string): string => flagName(key).slice(2).replaceAll('-', ' ');

function settingOf({ field, value }: Control, nameOf: (file: File) => string): unknown {
  const texts =
    typeof value === 'string'
      ? (field.repeatable ? value.split(';') : [value]).map((text) => text.trim())
      : value.map((item) => (item instanceof File ? nameOf(item) : item));
  const given = texts.filter((text) => text !== '');
  if (given.length === 0) return undefined;
  return field.kind === 'switch' ? given[0] === 'yes' : field.repeatable ? given : given[0];
}

/** A job's inputs, made from the fields that also make its command line. */
export class Form {
  readonly element = h('form', { noValidate: true });
  readonly #error = h('p', { className: 'error', role: 'alert' });
  readonly #questions = box('contents');
  readonly #onSubmit: (changed?: string) => void;
  #controls = new Map<string, Control>();
  #layout!: FormLayout;
  /** By the name under which a file was last sent. */
  #keyOfFile = new Map<string, string>();

  /** `onSubmit` is also called for a new file or choice, with the key of its field. */
  constructor(layout: FormLayout, onSubmit: (changed?: string) => void) {
    this.#onSubmit = onSubmit;
    this.element.onsubmit = (event) => {
      event.preventDefault();
      onSubmit();
    };
    this.lay(layout);
  }

  lay(layout: FormLayout): void {
    const { fields, main, values } = (this.#layout = layout);
    const focused = document.activeElement?.closest<HTMLElement>('[data-key]')?.dataset.key;
    this.#controls = new Map();
    const elementOf = (key: string): HTMLElement => {
      const label = main[key] ?? wordsOf(key).replace(/^./, (letter) => letter.toUpperCase());
      const control = new Control(
        key,
        label,
        { ...fields[key], ...(key === 'timeLimit' && { help: 'for the search' }) },
        (value) => {
          this.set(key, value);
          this.#onSubmit(key);
        },
      );
      control.value = values[key] ?? control.value;
      return this.#controls.set(key, control).get(key)!.element;
    };
    // A page runs each search on one thread.
    const others = Object.keys(fields).filter((key) => !(key in main) && key !== 'threads');
    const groups = [...groupsOf(others, (key) => fields[key].group?.replace(/ \(.*/, '') ?? 'More options')];
    fill(
      this.element,
      this.#error,
      this.#questions,
      box('fields', Object.keys(main).map(elementOf)),
      groups.map(([title, keys]) => h('details', {}, h('summary', {}, title), box('fields', keys.map(elementOf)))),
      h('button', { type: 'submit', hidden: true }),
    );
    this.#controls
      .get(focused ?? '')
      ?.element.querySelector<HTMLElement>('input, select')
      ?.focus();
  }

  get(key: string): Value {
    return this.#controls.get(key)!.value;
  }

  set(key: string, value: Value): void {
    if (this.isExample(key)) {
      for (const [other, fresh] of Object.entries(this.#layout.dependants?.[key] ?? {}))
        if (this.isExample(other)) this.#controls.get(other)!.value = fresh;
    }
    this.#controls.get(key)!.value = value;
  }

  isExample(key: string): boolean {
    const [value, example] = [this.get(key), this.#layout.values[key]];
    return example === undefined ? value.length === 0 : value === example;
  }

  /** The settings as `runJob` takes them. Different files of one name are told apart by a number. */
  request(): Request {
    const files = new Map<string, File>();
    this.#keyOfFile = new Map();
    const entries = [...this.#controls].map(([key, control]) => {
      const nameOf = (file: File): string => {
        let name = file.name;
        for (let copy = 2; (files.get(name) ?? file) !== file; copy++) name = `${copy}-${file.name}`;
        files.set(name, file);
        this.#keyOfFile.set(name, key);
        return name;
      };
      return [key, settingOf(control, nameOf)] as const;
    });
    return {
      settings: Object.fromEntries(entries.filter(([, value]) => value !== undefined)),
      files: Object.fromEntries(files),
    };
  }

  /** Takes files for one field or, without one, for the fields that their names suggest. It asks about the rest. */
  drop(files: readonly File[], key: string | undefined): void {
    const guess = ({ name }: File): string | undefined =>
      key ?? Object.entries(this.#layout.fileNames).find(([, pattern]) => pattern.test(name))?.[0];
    const unclear: File[] = [];
    let changed: string | undefined;
    for (const [own, group] of groupsOf(files, guess)) {
      if (own === undefined || (group.length > 1 && !this.#layout.fields[own].repeatable)) unclear.push(...group);
      else this.set((changed = own), group);
    }
    if (unclear.length > 0) this.#questions.append(...unclear.map((file) => this.#questionAbout(file)));
    this.#questions.querySelector('button')?.focus();
    if (changed !== undefined) this.#onSubmit(changed);
  }

  /** Shows a message beside the input that caused it or, if none did, above all. Without one, it clears them. */
  showFailure(failure: Failure | undefined): void {
    const culprit = failure && this.#controls.get(this.#culpritOf(failure) ?? '');
    const message = failure?.message.replace(/^--[a-z-]+: /, '') ?? '';
    for (const control of this.#controls.values()) control.showError(control === culprit ? message : '');
    this.#error.textContent = culprit ? '' : (failure?.message ?? '');
    if (failure && !culprit) this.#error.scrollIntoView({ block: 'nearest' });
  }

  #culpritOf({ message, file, place }: Failure): string | undefined {
    const keys = [...this.#controls.keys()];
    const named = (name: string | undefined): string | undefined =>
      keys.find((key) => [key, flagName(key), wordsOf(key)].includes(name ?? ''));
    // A library's error about a number names it in words, such as "the time limit must be above 0".
    const mentioned = keys.filter((key) =>
      new RegExp(`(--|\\bthe )${wordsOf(key).replaceAll(' ', '[ -]')}\\b`).test(message),
    );
    return this.#keyOfFile.get(file ?? '') ?? named(file) ?? named(place) ?? mentioned[0];
  }

  #questionAbout(file: File): HTMLElement {
    const choices = [...this.#controls].filter(([, { field }]) => field.kind === 'file');
    const answer = (key: string | undefined): void => {
      question.remove();
      if (key !== undefined) this.drop([file], key);
    };
    const question = box(
      'question',
      h('p', {}, 'What is in ', h('strong', {}, file.name), '?'),
      choices.map(([key, { label }]) => button({ onclick: () => answer(key) }, label)),
      button({ onclick: () => answer(undefined) }, 'Leave it out'),
    );
    return question;
  }
}
