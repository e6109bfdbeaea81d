import { InputError, quote } from '@horae/kernel';
import {
  normalName,
  readPlaces,
  readTable,
  type FieldNames,
  type Fields,
  type InputFile,
  type Warn,
} from '@horae/kernel/internal/io';
import { MAX_STOPS, type FleetPlace, type FleetStop } from '../input.ts';
import { durationIn, given, parseList, parseService, parseTime, parseWindows, parseYesNo, wholeIn } from './cells.ts';

const PLACE_COLUMNS = {
  id: ['id', 'stopid', 'customerid', 'depotid', 'jobid', 'orderid'],
  name: [
    'name',
    'stop',
    'customer',
    'customername',
    'depot',
    'label',
    'title',
    'place',
    'kunde',
    'nom',
    'nombre',
    'address',
  ],
  matrixId: ['matrixid', 'locationid', 'locationindex'],
  window: ['window', 'windows', 'timewindow', 'timewindows', 'openinghours', 'zeitfenster'],
  from: [
    'from',
    'opens',
    'open',
    'earliest',
    'windowstart',
    'windowfrom',
    'timewindowstart',
    'deliverystart',
    'deliveryfrom',
    'twstart',
    'twearly',
    'readytime',
    'ready',
    'start',
    'starttime',
    'von',
  ],
  until: [
    'until',
    'closes',
    'close',
    'latest',
    'windowend',
    'windowuntil',
    'windowto',
    'timewindowend',
    'deliveryend',
    'deliveryuntil',
    'deliveryto',
    'twend',
    'twlate',
    'duedate',
    'duetime',
    'due',
    'end',
    'endtime',
    'to',
    'bis',
  ],
} as const;

const STOP_COLUMNS = {
  ...PLACE_COLUMNS,
  demand: [
    'demand',
    'quantity',
    'qty',
    'load',
    'parcels',
    'packages',
    'pallets',
    'boxes',
    'amount',
    'delivery',
    'passengers',
    'menge',
  ],
  kg: ['weightkg', 'kg', 'weight', 'gewicht'],
  m3: ['volumem3', 'm3', 'volume', 'volumen'],
  returns: ['returns', 'pickup', 'collect'],
  service: [
    'service',
    'serviceminutes',
    'servicemin',
    'servicemins',
    'servicetimemin',
    'servicetimeminutes',
    'servicetime',
    'stoptimemin',
    'stoptime',
    'durationmin',
    'duration',
    'dauer',
  ],
  serviceSeconds: ['serviceseconds', 'services', 'servicesec', 'servicetimes', 'servicetimeseconds'],
  profit: ['profit', 'prize', 'reward'],
  priority: ['priority'],
  request: ['request', 'pair', 'shipment', 'requestid', 'pairid', 'shipmentid'],
  role: ['role', 'action'],
  vehicles: ['vehicles', 'vehicle', 'vehicletypes', 'vehicletype'],
  skills: ['skills', 'skill', 'requires'],
  inZone: ['inzone', 'bikeonly'],
  note: ['note', 'notes', 'comment', 'remark'],
} as const;

type PlaceField = keyof typeof PLACE_COLUMNS;

/** Places with positions; or, where matrices stand in for a map, with ids alone. */
async function readRows<Field extends string>(
  file: InputFile,
  columns: FieldNames<Field | PlaceField>,
  needsPositions: boolean,
  warn?: Warn,
): Promise<{ place: FleetPlace & Pick<FleetStop, 'windows'>; fields: Fields<Field | PlaceField> }[]> {
  const byIds = async (
    error: unknown,
  ): Promise<{ id: string; fields: Fields<Field | PlaceField>; shape?: undefined }[]> => {
    if (needsPositions || !(error instanceof InputError && error.reason.startsWith('no column named lat'))) throw error;
    const rows = await readTable(
      file,
      { columns: { ...columns, id: [...columns.id, ...columns.name] }, required: ['id'] },
      warn,
    );
    return rows.map((fields) => ({ id: fields.text('id') ?? fields.fail('the id is missing'), fields }));
  };
  const rows = await readPlaces(file, columns, warn).catch(byIds);
  if (rows.length === 0) throw new InputError('it lists no places', { file: file.name });
  if (rows.length > MAX_STOPS)
    throw new InputError(`it lists ${rows.length} places, and the limit is ${MAX_STOPS}`, { file: file.name });
  return rows.map(({ id, shape, fields }) => {
    if (shape?.type === 'area') fields.fail('expected a point, not an area');
    const [from, until, spans] = [
      fields.read('from', parseTime),
      fields.read('until', parseTime),
      fields.read('window', parseWindows),
    ];
    if (spans && (from ?? until) !== undefined) fields.fail('it has both a window, and a time from or until');
    const windows = spans ?? ((from ?? until) === undefined ? undefined : [{ from, until }]);
    const own = given({ name: fields.text('name'), matrixId: fields.text('matrixId'), windows });
    return {
      fields,
      place: {
        id,
        ...own,
        ...(shape?.type === 'point' && shape.point),
        source: { file: fields.file, place: fields.place },
      },
    };
  });
}

function parseRole(text: string): 'pickup' | 'dropoff' {
  const word = normalName(text);
  if (/^(pickup|collect|collection|p)$/.test(word)) return 'pickup';
  if (/^(dropoff|drop|delivery|deliver|d)$/.test(word)) return 'dropoff';
  throw new InputError(`${quote(text)} is neither pickup nor dropoff`);
}

interface ReadOptions {
  /** False where matrices give the travel times. @defaultValue true */
  readonly needsPositions?: boolean;
  readonly warn?: Warn | undefined;
}

/** Reads depots or transfer points from a table or GeoJSON. */
export async function readFleetPlaces(
  file: InputFile,
  { needsPositions = true, warn }: ReadOptions = {},
): Promise<(FleetPlace & Pick<FleetStop, 'windows'>)[]> {
  return (await readRows(file, PLACE_COLUMNS, needsPositions, warn)).map(({ place }) => place);
}

/** Reads stops from a table or GeoJSON. Their measures of load are a count, kilograms and cubic metres. */
export async function readFleetStops(
  file: InputFile,
  { needsPositions = true, warn }: ReadOptions = {},
): Promise<FleetStop[]> {
  const rows = await readRows(file, STOP_COLUMNS, needsPositions, warn);
  if (rows.filter(({ fields }) => Number(fields.text('service')) >= 120).length > rows.length / 2)
    warn?.(
      `${file.name}: its service times are read as minutes; if they are seconds, name the column service_seconds.`,
    );
  return rows.map(({ place, fields }) => {
    const amounts = (['demand', 'kg', 'm3'] as const).map((field) => fields.numberIn(field, 0, 1e12));
    const demand = amounts
      .slice(0, amounts.findLastIndex((amount) => amount !== undefined) + 1)
      .map((amount) => amount ?? 0);
    const returns = fields.numberIn('returns', 0, 1e12);
    const isByHour = fields.text('service')?.includes('=');
    const service = isByHour
      ? fields.read('service', parseService)
      : { serviceSeconds: durationIn(fields, 'service', 60) ?? durationIn(fields, 'serviceSeconds', 1) };
    const own = given({
      demand: demand.length > 0 ? demand : undefined,
      returns: returns === undefined ? undefined : [returns],
      ...service,
      profit: fields.numberIn('profit', 0, 1e9),
      priority: wholeIn(fields, 'priority', 100),
      request: fields.text('request'),
      role: fields.read('role', parseRole),
      vehicles: fields.read('vehicles', parseList),
      skills: fields.read('skills', parseList),
      inZone: fields.read('inZone', parseYesNo),
      note: fields.text('note')?.slice(0, 1000),
    });
    return { ...place, ...own };
  });
}
