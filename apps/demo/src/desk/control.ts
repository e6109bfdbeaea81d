import type { Field } from '@horae/jobs';
import { box, button, download, fill, h } from '../ui/dom.ts';

/** A text, the chosen ones of some choices, or files. */
export type Value = string | readonly string[] | readonly File[];

let controls = 0;

function sizeOf({ size }: File): string {
  return size < 1e6 ? `${Math.ceil(size / 1e3)} kB` : `${(size / 1e6).toFixed(1)} MB`;
}

/** The input for one field of a job, with its help and its error. */
export class Control {
  readonly element: HTMLElement;
  readonly label: string;
  readonly field: Field;
  readonly #id = `control-${controls++}`;
  readonly #body = box('body');
  readonly #error = h('p', { className: 'error', role: 'alert', id: `${this.#id}-error` });
  readonly #onChange: (value: Value) => void;
  #value: Value = '';

  constructor(key: string, label: string, field: Field, onChange: (value: Value) => void) {
    [this.label, this.field, this.#onChange] = [label, field, onChange];
    const unit =
      field.kind === 'text' && !field.choices && h('small', {}, field.placeholder, field.repeatable && '; …');
    const help = h('p', { className: 'help', id: `${this.#id}-help`, hidden: !field.help.includes(' ') }, field.help);
    this.element = box(
      `field ${field.kind}`,
      box('caption', h('label', { htmlFor: this.#id }, label), unit),
      this.#body,
      this.#error,
      help,
    );
    this.element.dataset.key = key;
    if (field.kind === 'file') this.element.dataset.fileField = key;
    this.value = field.kind === 'file' ? [] : '';
  }

  get value(): Value {
    return this.#value;
  }

  set value(value: Value) {
    const hadFocus = this.#body.contains(document.activeElement);
    this.#value = value;
    const { kind, choices, repeatable } = this.field;
    if (kind === 'file') fill(this.#body, this.#files());
    else if (choices && repeatable) fill(this.#body, this.#checkboxes(choices));
    else fill(this.#body, this.#plain());
    const input = this.#input;
    input.id = this.#id;
    input.setAttribute('aria-describedby', `${this.#id}-error ${this.#id}-help`);
    if (hadFocus) input.focus();
  }

  showError(message: string): void {
    this.#error.textContent = message;
    this.#input.ariaInvalid = message ? 'true' : null;
    if (message) this.reveal();
  }

  reveal(): void {
    const section = this.element.closest('details');
    if (section) section.open = true;
    this.element.scrollIntoView({ block: 'nearest' });
  }

  get #input(): HTMLElement {
    return this.#body.querySelector('input, select')!;
  }

  #plain(): HTMLElement {
    const { kind, choices, required } = this.field;
    const options = kind === 'switch' ? ['yes', 'no'] : choices;
    if (!options) {
      const input = h('input', { type: 'text', value: this.#value as string, spellcheck: false, autocomplete: 'off' });
      input.oninput = () => (this.#value = input.value);
      return input;
    }
    const select = h(
      'select',
      {},
      !required && h('option', { value: '' }, 'default'),
      options.map((value) => h('option', { value }, value)),
    );
    select.value = this.#value as string;
    select.onchange = () => this.#onChange(select.value);
    return select;
  }

  #checkboxes(choices: readonly string[]): HTMLElement {
    const boxes = choices.map((value) =>
      h('input', { type: 'checkbox', value, ariaLabel: value, checked: (this.#value as string[]).includes(value) }),
    );
    const onchange = (): unknown => (this.#value = boxes.filter(({ checked }) => checked).map(({ value }) => value));
    return h(
      'div',
      { className: 'checkboxes', role: 'group', ariaLabel: this.label, onchange },
      boxes.map((input) => h('label', {}, input, input.value)),
    );
  }

  #files(): HTMLElement {
    const files = this.#value as readonly File[];
    const input = h('input', { type: 'file', multiple: this.field.repeatable === true });
    input.onchange = () => input.files!.length > 0 && this.#onChange([...input.files!]);
    const chips = files.map((file) =>
      box(
        'chip',
        button({ className: 'name', title: 'Save a copy', onclick: () => download(file.name, file) }, file.name),
        h('small', {}, sizeOf(file)),
        button(
          { ariaLabel: `Remove ${file.name}`, onclick: () => this.#onChange(files.filter((other) => other !== file)) },
          '×',
        ),
      ),
    );
    return box(
      'drop',
      chips,
      h('label', { className: 'browse' }, input, files.length > 0 ? 'Replace' : 'Drop a file here, or browse'),
    );
  }
}
