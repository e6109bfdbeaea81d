// The types of the public exports, as lines that each state one fact. An addition adds lines; a break loses one.
import { join } from 'node:path';
import type { Package } from '@horae/release';
import { API, ModuleKind, SymbolFlags, type Checker, type Signature, type Symbol, type Type } from 'typescript/sync';
import { ModifierFlags } from 'typescript/ast';

const PUBLIC_SUBPATH = /^\.(?!\/internal|\/package\.json|\/schemas)/;
/** A constant's type can be its help text, whose wording is no promise. */
const SENTENCE = /^"(\S+ ){3}.*"$/;
const NAMED = SymbolFlags.Interface | SymbolFlags.Class;

function isOurs(symbol: Symbol | undefined): boolean {
  return symbol?.declarations.some(({ path }) => !path.includes('/node_modules/')) ?? false;
}

/** Whether an export is one of `export type`, so that users can name a class but not make one. */
function isTypeOnly({ declarations }: Symbol): boolean {
  type Specifier = { isTypeOnly?: boolean; parent?: { parent?: { isTypeOnly?: boolean } } };
  const node = declarations[0]?.resolve() as Specifier | undefined;
  return node?.isTypeOnly === true || node?.parent?.parent?.isTypeOnly === true;
}

function isInternal(symbol: Symbol | undefined, checker: Checker): boolean {
  return isOurs(symbol) && symbol!.getJsDocTags(checker).some((tag) => tag.name === 'internal');
}

/** Private, or tagged as internal, itself or by its interface. */
function isHidden(symbol: Symbol, checker: Checker): boolean {
  const { name, declarations } = symbol;
  if (isInternal(symbol, checker) || isInternal(symbol.getParent(), checker)) return true;
  const node = declarations[0]?.resolve() as { modifierFlags?: number } | undefined;
  return (
    /^(#|__#|prototype$)/.test(name) ||
    ((node?.modifierFlags ?? 0) & ModifierFlags.NonPublicAccessibilityModifier) !== 0
  );
}

/** Describes types by their members. A named type of ours is described once, under its name. */
class Describer {
  readonly lines = new Set<string>();
  readonly #checker: Checker;
  /** Exported aliases and unexported types that contain themselves, by the ids of their types. */
  readonly #names = new Map<number, string>();
  readonly #described = new Set<number>();
  readonly #within: number[] = [];
  /** Whether a declaration belongs to the package at hand, or else is described with another one. */
  readonly #isOwn: (symbol: Symbol) => boolean;

  constructor(checker: Checker, folder: string) {
    this.#checker = checker;
    this.#isOwn = ({ declarations }) =>
      declarations.some(({ path }) => path.toLowerCase().startsWith(folder.toLowerCase()));
  }

  describe(exports: readonly (readonly [name: string, symbol: Symbol])[], values: ReadonlySet<string>): void {
    const declared = exports
      .filter(([, { flags }]) => flags & (NAMED | SymbolFlags.TypeAlias))
      .map(([name, symbol]) => [name, this.#checker.getDeclaredTypeOfSymbol(symbol)] as const);
    for (const [name, type] of declared) {
      if (!type.isIntrinsicType() && !this.#names.has(type.id)) this.#names.set(type.id, name);
      this.#described.add(type.id);
    }
    for (const [name, type] of declared) this.#expand(name, type);
    for (const [name, symbol] of exports) {
      const type =
        values.has(name) && symbol.flags & SymbolFlags.Value ? this.#checker.getTypeOfSymbol(symbol) : undefined;
      if (type && symbol.flags & SymbolFlags.Class) this.#members(`class ${name}`, type);
      else if (type) this.#mention(name, type);
    }
  }

  #mention(path: string, type: Type): void {
    const name = this.#names.get(type.id) ?? (this.#within.includes(type.id) ? 'itself' : undefined);
    if (name !== undefined) this.lines.add(`${path}: ${name}`);
    else if (!this.#referToAlias(path, type)) this.#expand(path, type, true);
  }

  #expand(path: string, type: Type, mayRefer = false): void {
    const checker = this.#checker;
    const symbol = type.getSymbol();
    this.#within.push(type.id);
    if (type.isUnionType()) {
      const parts = type.getTypes();
      const flags = parts.filter((part) => part.isBooleanLiteralType());
      if (flags.length === 2) this.lines.add(`${path}: boolean`);
      for (const part of parts) if (flags.length < 2 || !flags.includes(part as never)) this.#mention(path, part);
    } else if (type.isIntersectionType()) type.getTypes().forEach((part) => this.#mention(path, part));
    else if (type.isTupleType())
      checker.getTypeArguments(type).forEach((item, i) => this.#mention(`${path}[${i}]`, item));
    else if (type.isTypeReference() && checker.isArrayType(type))
      this.#mention(`${path}[]`, checker.getTypeArguments(type)[0]);
    else if (symbol && symbol.flags & NAMED && (mayRefer || !isOurs(symbol))) this.#refer(path, type, symbol);
    else if (type.isObjectType()) this.#members(path, type);
    else this.lines.add(`${path}: ${checker.typeToString(type).replace(SENTENCE, 'string')}`);
    this.#within.pop();
  }

  /** An alias of another package of ours is only named. */
  #referToAlias(path: string, type: Type): boolean {
    const alias = type.getAliasSymbol();
    if (!alias || !isOurs(alias) || this.#isOwn(alias)) return false;
    this.lines.add(`${path}: ${alias.name}`);
    type.getAliasTypeArguments().forEach((argument, i) => this.#mention(`${path}<${i}>`, argument));
    return true;
  }

  #refer(path: string, type: Type, symbol: Symbol): void {
    this.lines.add(`${path}: ${symbol.name}`);
    // The arguments of typed arrays and of zod's classes are the business of their libraries.
    if (type.isTypeReference() && !/Array$|^Zod/.test(symbol.name)) {
      this.#checker.getTypeArguments(type).forEach((argument, i) => {
        if (!argument.isTypeParameter()) this.#mention(`${path}<${i}>`, argument);
      });
    }
    const declared = this.#checker.getDeclaredTypeOfSymbol(symbol);
    if (!this.#isOwn(symbol) || !isOurs(symbol) || this.#described.has(declared.id)) return;
    this.#described.add(declared.id);
    this.#members(symbol.name, declared);
  }

  #members(path: string, type: Type): void {
    for (const signature of type.getCallSignatures()) this.#signature(path, signature);
    for (const signature of type.getConstructSignatures()) this.#signature(path, signature);
    for (const { valueType } of type.getIndexInfos()) this.#mention(`${path}[key]`, valueType);
    const isError = (name: string): boolean =>
      ['stack', 'cause', 'captureStackTrace', 'prepareStackTrace', 'stackTraceLimit'].includes(name);
    for (const property of type
      .getProperties()
      .filter((each) => !isHidden(each, this.#checker) && (isOurs(each) || !isError(each.name)))) {
      const own = this.#checker.getTypeOfSymbol(property);
      // The compiler numbers a key such as Symbol.iterator, and that number is no fact of the type.
      const member = `${path}.${property.name.replace(/^__@(\w+)@\d+$/, '[Symbol.$1]')}`;
      if (property.flags & SymbolFlags.Optional) this.#present(`${member}?`, own);
      else this.#mention(member, own);
    }
  }

  /** What is optional may be undefined without saying. */
  #present(path: string, type: Type): void {
    const parts = type.isUnionType() ? type.getTypes() : [];
    const isNullable = parts.some((part) => this.#checker.typeToString(part) === 'null');
    if (isNullable) this.lines.add(`${path}: null`);
    this.#mention(path, parts.length > 0 ? type.getNonNullableType() : type);
  }

  #signature(path: string, signature: Signature): void {
    signature.getParameters().forEach((parameter, i) => {
      const type = this.#checker.getTypeOfSymbol(parameter);
      const node = parameter.valueDeclaration?.resolve() as { questionToken?: unknown } | undefined;
      if (node?.questionToken) this.#present(`${path}(${i}?)`, type);
      else this.#mention(`${path}(${i})`, type);
    });
    this.#mention(`${path}()`, signature.getReturnType());
  }
}

function entriesOf({ folder, exports = {} }: Package): [subpath: string, file: string][] {
  return Object.entries(exports).flatMap(([subpath, target]) =>
    PUBLIC_SUBPATH.test(subpath) && typeof target !== 'string' ? [[subpath, join(folder, target.types)]] : [],
  );
}

/** By package, from its built declarations. */
export function declarationsOf(packages: readonly Package[]): Map<string, string[]> {
  const api = new API();
  try {
    const files = packages.flatMap(entriesOf).map(([, file]) => file);
    const program = api.createProgram(files, { strict: true, module: ModuleKind.NodeNext, types: ['node'] });
    const { checker } = program.getProject();
    return new Map(
      packages.map((each) => {
        const describer = new Describer(checker, join(each.folder, 'dist'));
        const [exports, values] = [new Map<string, Symbol>(), new Set<string>()];
        for (const [subpath, file] of entriesOf(each)) {
          for (const symbol of checker.getExportsOfModule(checker.getSymbolOfSourceFile(file)!)) {
            describer.lines.add(`import ${symbol.name} from ${each.name}${subpath.slice(1)}`);
            if (!isTypeOnly(symbol)) values.add(symbol.name);
            exports.set(symbol.name, symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
          }
        }
        describer.describe(
          [...exports].toSorted(([a], [b]) => (a < b ? -1 : 1)),
          values,
        );
        return [each.id, [...describer.lines]];
      }),
    );
  } finally {
    api.close();
  }
}
