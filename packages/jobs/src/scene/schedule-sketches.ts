import type { agileOrbit } from '@horae/satellite-scheduling/agile-orbit';
import type { antenna } from '@horae/satellite-scheduling/antenna';
import type { downlink } from '@horae/satellite-scheduling/downlink';
import type { imagingDownload } from '@horae/satellite-scheduling/imaging-download';
import type { integratedAgile } from '@horae/satellite-scheduling/integrated-agile';
import type { multiObservation } from '@horae/satellite-scheduling/multi-observation';
import type { multiSensor } from '@horae/satellite-scheduling/multi-sensor';
import type { multiUser } from '@horae/satellite-scheduling/multi-user';
import type { range } from '@horae/satellite-scheduling/range';
import type { roadef2003 } from '@horae/satellite-scheduling/roadef-2003';
import type { satnet } from '@horae/satellite-scheduling/satnet';
import type { spot5 } from '@horae/satellite-scheduling/spot5';
import type { Bar, Point, Sketch, Sketcher } from './sketch.ts';

const chartOf = (bars: readonly Bar[], axis = 'Seconds'): Sketch => ({ chart: { axis, bars } });

function byId<Item extends { id: unknown }>(items: readonly Item[]): (id: Item['id']) => Item {
  const known = new Map(items.map((item) => [item.id, item]));
  return (id) => known.get(id)!;
}

const oneOrbit: Sketcher<typeof agileOrbit> = (_, { observations }) =>
  chartOf(
    observations.map(({ target, start, end }) => ({
      lane: 'Orbit',
      start,
      end,
      label: `target ${target}`,
      kind: 'Image',
    })),
  );

const connections: Sketcher<typeof antenna> = ({ passes }, solution) => {
  const passOf = byId(passes);
  return chartOf(
    solution.connections.map(({ pass, antenna: own, start, end }) => {
      const isWhole = passOf(pass).windows.some(
        (window) => window.antenna === own && window.start === start && window.end === end,
      );
      return {
        lane: `Antenna ${own}`,
        start,
        end,
        label: `pass ${pass}`,
        kind: isWhole ? 'Whole pass' : 'Shaved pass',
      };
    }),
    'Time',
  );
};

const downlinks: Sketcher<typeof downlink> = ({ requests }, solution) => {
  const requestOf = byId(requests);
  return chartOf(
    solution.downlinks.map(({ request, start }) => {
      const { station, duration, urgent } = requestOf(request);
      return {
        lane: `Station ${station}`,
        start,
        end: start + duration,
        label: `request ${request}`,
        kind: urgent ? 'Urgent' : 'Regular',
      };
    }),
  );
};

const stripsAndDownloads: Sketcher<typeof imagingDownload> = (_, { observations, downloads = [] }) =>
  chartOf([
    ...observations.map(({ satellite, strip, start, end }) => ({
      lane: `Satellite ${satellite}`,
      start,
      end,
      label: `strip ${strip}`,
      kind: 'Image',
    })),
    ...downloads.map(({ satellite, start, volume }) => ({
      lane: `Satellite ${satellite}`,
      start,
      label: `volume ${volume}`,
      kind: 'Download',
    })),
  ]);

const imagesAndDownloads: Sketcher<typeof integratedAgile> = (_, { observations, downloads }) =>
  chartOf([
    ...observations.map(({ satellite, target, start, end }) => ({
      lane: `Satellite ${satellite}`,
      start,
      end,
      label: `target ${target}`,
      kind: 'Image',
    })),
    ...downloads.map(({ satellite, station, start, end }) => ({
      lane: `Satellite ${satellite}`,
      start,
      end,
      label: `to ${station}`,
      kind: 'Download',
    })),
  ]);

/** Generated orbits are called `satellite/revolution`, and those of one satellite share a lane. */
const laneOfOrbit = (orbit: string | number): string =>
  /^\d+\/\d+$/.test(String(orbit)) ? `Satellite ${String(orbit).split('/')[0]}` : `Orbit ${orbit}`;

const missions: Sketcher<typeof multiObservation> = (_, { observations }) =>
  chartOf(
    observations.map(({ orbit, target, start }) => ({
      lane: laneOfOrbit(orbit),
      start,
      label: `target ${target}, orbit ${orbit}`,
      kind: 'Image',
    })),
  );

const sensors: Sketcher<typeof multiSensor> = (instance, { observations }) => {
  const missionOf = byId(instance.missions);
  return chartOf(
    observations.map(({ mission, sensor, start }) => ({
      lane: sensor,
      start,
      end: start + missionOf(mission).seconds,
      label: `mission ${mission}`,
      kind: 'Image',
    })),
  );
};

const usersShots: Sketcher<typeof multiUser> = ({ requests }, { shots }) => {
  const requestOf = byId(requests);
  return chartOf(
    shots.map(({ orbit, request, strip, start }) => {
      const { user, strips } = requestOf(request);
      return {
        lane: laneOfOrbit(orbit),
        start,
        end: start + strips[strip].seconds,
        label: `request ${request}`,
        kind: `User ${user}`,
      };
    }),
  );
};

const assignments: Sketcher<typeof range> = (_, solution) =>
  chartOf(
    solution.assignments.map(({ request, antenna: lane, start, end }) => ({
      lane,
      start,
      end,
      label: `request ${request}`,
      kind: 'Contact',
    })),
    'Time',
  );

/** The camera's path over the ground: along each strip, and faintly from one to the next. */
const stripShots: Sketcher<typeof roadef2003> = ({ strips }, { shots }) => {
  const placeOf = new Map(strips.map(({ id }, i) => [id, i]));
  const taken = new Set(shots.map(({ strip }) => strip));
  const path = shots.flatMap(({ strip, direction }) =>
    [direction, 1 - direction].map((end) => 2 * placeOf.get(strip)! + end),
  );
  const plane = {
    points: strips.flatMap(({ ends }) => ends.map(({ x, y }): Point => [x, y])),
    links: strips.map((_, i) => [2 * i, 2 * i + 1] as const),
    depots: [],
    sites: strips.map(({ id }, i) => ({ point: 2 * i, label: `strip ${id}`, served: taken.has(id) })),
    routes: [path.slice(1).map((to, i) => ({ from: path[i], to, faint: i % 2 === 1 }))],
  };
  const bars = shots.flatMap(({ strip, start }) =>
    start === undefined
      ? []
      : {
          lane: 'Orbit',
          start,
          end: start + strips[placeOf.get(strip)!].seconds,
          label: `strip ${strip}`,
          kind: 'Image',
        },
  );
  return { plane, ...chartOf(bars) };
};

const tracks: Sketcher<typeof satnet> = (_, solution) =>
  chartOf(
    solution.tracks.flatMap(({ request, antennas, start, end }) =>
      antennas.map((lane) => ({
        lane,
        start: start / 3600,
        end: end / 3600,
        label: `request ${request}`,
        kind: antennas.length > 1 ? 'Array' : 'One antenna',
      })),
    ),
    'Hours',
  );

const photographs: Sketcher<typeof spot5> = (instance, { cameras }) =>
  chartOf(
    cameras.map((camera, i) => ({
      lane: camera === 0 ? 'Rejected' : camera > 3 ? 'Stereo' : `Camera ${camera}`,
      start: i,
      end: i + 1,
      label: `photograph ${i}, profit ${instance.photographs[i].profit}`,
      kind: camera === 0 ? 'Rejected' : 'Taken',
    })),
    'Photograph',
  );

export const SCHEDULE_SKETCHERS = {
  'agile-orbit': oneOrbit,
  antenna: connections,
  downlink: downlinks,
  'imaging-download': stripsAndDownloads,
  'integrated-agile': imagesAndDownloads,
  'multi-observation': missions,
  'robust-cloud': missions,
  'multi-sensor': sensors,
  'multi-user': usersShots,
  range: assignments,
  'roadef-2003': stripShots,
  satnet: tracks,
  spot5: photographs,
};
