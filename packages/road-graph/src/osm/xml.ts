import { InputError, quote } from '@horae/kernel';
import { sniffEncoding, type ByteSource } from '@horae/kernel/internal/io';
import { SaxesParser } from 'saxes';
import {
  isOnEarth,
  MAX_MEMBERS,
  MAX_TAGS,
  MAX_WAY_NODES,
  UNITS_PER_DEGREE,
  type Member,
  type OsmPass,
  type OsmVisitor,
} from './elements.ts';
import { inflate, InflationGauge } from './inflate.ts';

const CHUNK_BYTES = 2 ** 16;
const MAX_DEPTH = 16;
/** Characters from one tag to the next. */
const MAX_GAP = 2 ** 21;

type Attributes = Record<string, string | undefined>;

/** Turns the text of an OSM XML file, fed in pieces, into elements. */
class OsmXmlParser {
  readonly sax = new SaxesParser();
  private readonly visitor: OsmVisitor;
  private depth = 0;
  private lastTagAt = 0;
  private fed = 0;
  /** The open node, way or relation, if the visitor wants it. */
  private element: Attributes | undefined;
  private readonly tags: string[] = [];
  private readonly nodes: number[] = [];
  private members: Member[] = [];

  constructor(visitor: OsmVisitor) {
    this.visitor = visitor;
    this.sax.on('error', (error) => {
      const cause = error.message.replace(/^\d+:\d+: |\.$/g, '').slice(0, 100);
      throw new InputError(
        /^unclosed tag|^unexpected end/.test(cause) ? `the file is cut short (${cause})` : `not valid XML: ${cause}`,
      );
    });
    this.sax.on('opentag', ({ name, attributes }) => this.open(name, attributes));
    this.sax.on('closetag', ({ name }) => this.close(name));
  }

  write(text: string): void {
    // Blank lines before the XML declaration are an error by the book, but harmless.
    this.sax.write(this.fed === 0 ? text.trimStart() : text);
    this.fed += text.length;
    if (this.fed - this.lastTagAt > MAX_GAP) throw new InputError(`more than ${MAX_GAP} characters without a tag`);
  }

  private open(name: string, attributes: Attributes): void {
    this.lastTagAt = this.fed;
    if (++this.depth > MAX_DEPTH) throw new InputError(`nested deeper than ${MAX_DEPTH} levels`);
    if (this.depth === 1) {
      if (name !== 'osm') throw new InputError(`expected an <osm> map, found ${quote(name)}`);
    } else if (this.depth === 2) {
      const wanted = (name === 'node' || name === 'way' || name === 'relation') && this.visitor[name];
      // Editors keep deleted elements in the file, marked.
      this.element =
        wanted && attributes.action !== 'delete' && attributes.visible !== 'false' ? attributes : undefined;
      this.tags.length = this.nodes.length = 0;
      this.members = [];
    } else if (this.depth === 3 && this.element) {
      const { k, v, type, role = '' } = attributes;
      if (name === 'nd') this.nodes.push(idOf(attributes, 'ref'));
      else if (name === 'tag') {
        if (k === undefined || v === undefined) throw new InputError('a <tag> needs "k" and "v"');
        this.tags.push(k, v);
      } else if (name === 'member') {
        if (type !== 'node' && type !== 'way' && type !== 'relation')
          throw new InputError('a <member> has no known type');
        this.members.push({ type, id: idOf(attributes, 'ref'), role });
      }
      if (this.tags.length > 2 * MAX_TAGS || this.nodes.length > MAX_WAY_NODES || this.members.length > MAX_MEMBERS) {
        throw new InputError(`an element has more than ${MAX_TAGS} tags, or ${MAX_WAY_NODES} nodes or members`);
      }
    }
  }

  private close(name: string): void {
    const { element, visitor, tags } = this;
    if (this.depth-- !== 2 || !element) return;
    const id = idOf(element, 'id');
    if (name === 'way') visitor.way!(id, this.nodes, tags);
    else if (name === 'relation') visitor.relation!(id, this.members, tags);
    else {
      const [lat, lon] = [unitsOf(element.lat), unitsOf(element.lon)];
      if (!isOnEarth(lat, lon)) {
        throw new InputError(
          `node ${id} has no position on Earth: lat=${quote(element.lat ?? '')} lon=${quote(element.lon ?? '')}`,
        );
      }
      visitor.node!(id, lat, lon, tags);
    }
  }
}

function idOf(attributes: Attributes, name: string): number {
  const text = attributes[name] ?? '';
  if (!/^\s*-?\d{1,15}\s*$/.test(text)) throw new InputError(`${name}=${quote(text)} is not an id`);
  return Number(text);
}

function unitsOf(degrees: string | undefined): number {
  return degrees?.trim() ? Math.round(Number(degrees.replace(',', '.')) * UNITS_PER_DEGREE) : NaN;
}

/** A decoder for the encoding that the first bytes show or declare. */
function decoderFor(start: Uint8Array): (bytes?: Uint8Array) => string {
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(
    new TextDecoder().decode(start.subarray(0, 200)),
  )?.[1];
  // A declaration that could be read byte by byte is not in UTF-16, whatever it says.
  const encoding = sniffEncoding(start) ?? (declared && !/^utf-?16/i.test(declared) ? declared : 'utf-8');
  let decoder: InstanceType<typeof TextDecoder>;
  try {
    decoder = new TextDecoder(encoding, { fatal: true });
  } catch {
    throw new InputError(`the encoding ${quote(encoding)} is not supported; save the file as UTF-8`);
  }
  return (bytes) => {
    try {
      return decoder.decode(bytes, { stream: bytes !== undefined });
    } catch {
      throw new InputError(`the text after this line is not valid ${encoding}; save the file as UTF-8`);
    }
  };
}

/** Opens an OSM XML file, plain or gzipped. */
export function openXml(source: ByteSource, gzipped: boolean): OsmPass {
  return async (visitor, onProgress) => {
    let offset = 0;
    const gauge = new InflationGauge();
    async function* chunks(): AsyncGenerator<Uint8Array> {
      for (; offset < source.size; offset += CHUNK_BYTES) {
        const chunk = await source.read(offset, CHUNK_BYTES);
        // In steps, so that the gauge hears of no more than is being inflated.
        const step = gzipped ? CHUNK_BYTES / 4 : CHUNK_BYTES;
        for (let at = 0; at < chunk.length; at += step) {
          gauge.take(Math.min(step, chunk.length - at));
          yield chunk.subarray(at, at + step);
        }
      }
    }
    const parser = new OsmXmlParser(visitor);
    let decode: ReturnType<typeof decoderFor> | undefined;
    // Inflating runs ahead of the parser, so only the parser's own errors have a line.
    const parse = (step: () => unknown): void => {
      try {
        step();
      } catch (error) {
        throw error instanceof InputError ? new InputError(error.reason, { place: `line ${parser.sax.line}` }) : error;
      }
    };
    try {
      for await (const bytes of gzipped ? gauge.watch(inflate(chunks(), 'gzip')) : chunks()) {
        parse(() => parser.write((decode ??= decoderFor(bytes))(bytes)));
        onProgress?.(Math.min(1, offset / source.size));
      }
      parse(() => parser.write(decode?.() ?? ''));
      parse(() => parser.sax.close());
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(error.reason, { file: source.name, place: error.place });
    }
  };
}
