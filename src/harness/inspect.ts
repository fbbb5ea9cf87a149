import type { Car } from '../car/format.ts';
import { allAtOnce } from '../sim/slices.ts';
import type { BuiltTrack } from '../track/build.ts';
import { isClockwise } from '../track/centre-line.ts';
import type { Imported } from '../track/import/imported.ts';
import { checkBarriers } from './checks/barriers.ts';
import { checkBudget, countTriangles, largestUv } from './checks/budget.ts';
import { checkGrid } from './checks/grid.ts';
import { checkObstacles } from './checks/obstacles.ts';
import { checkBridges, checkOverlaps } from './checks/overlaps.ts';
import { checkResets } from './checks/resets.ts';
import { checkCorners, checkHeights, checkWidth } from './checks/shape.ts';
import { checkSurface } from './checks/surface.ts';
import { subjectOf } from './subject.ts';
import { checkDrives, type TestDrive, testDrive } from './test-drive.ts';
import type { Problem, TrackReport } from './track-report.ts';

/** Past this many of one code and severity, the rest are only counted. */
const MOST_OF_A_KIND = 12;

export interface Inspection {
  report: TrackReport;
  built: BuiltTrack;
  drives: TestDrive[];
}

/** Runs every check on a track, and drives every car round it. */
export function inspectTrack(imported: Imported, source: string, cars: readonly Car[]): Inspection {
  return allAtOnce(inspectInStages(imported, source, cars));
}

/** The same, with pauses. The pause before any car is driven gives the problems found so far. */
export function* inspectInStages(
  { track, warnings }: Imported,
  source: string,
  cars: readonly Car[],
): Generator<{ built: BuiltTrack; problems: Problem[] } | undefined, Inspection> {
  const subject = subjectOf(track);
  const { built } = subject;
  const { line } = built;
  const found = warnings.map(({ code, message, atM, advice }): Problem => {
    return { severity: 'warning', code, message, atM: Math.floor(Math.min(atM, line.length - 1)), advice };
  });
  for (const check of [checkSurface, checkBarriers, checkObstacles, checkBudget]) {
    yield;
    found.push(...check(subject));
  }
  for (const check of [checkCorners, checkWidth, checkHeights, checkOverlaps, checkBridges, checkGrid])
    found.push(...check(built));
  yield { built, problems: abridged(found) };

  const drives: TestDrive[] = [];
  for (const car of cars) {
    drives.push(testDrive(built, car));
    yield;
  }
  const stalls = drives.flatMap(({ resets }) => resets);
  const problems = abridged([...found, ...checkResets(built, cars, stalls), ...checkDrives(line, drives)]);
  const report: TrackReport = {
    source,
    name: track.name,
    ok: problems.every(({ severity }) => severity !== 'error'),
    lengthM: Math.round(line.length * 10) / 10,
    direction: isClockwise(line) ? 'clockwise' : 'anticlockwise',
    crossings: built.crossings.length,
    triangles: countTriangles(subject),
    maxAbsUv: Math.ceil(largestUv(subject).size * 1000) / 1000,
    problems,
    laps: drives.map(({ lap }) => lap),
  };
  return { report, built, drives };
}

/** Errors first, then in the order of the lap. */
function abridged(found: readonly Problem[]): Problem[] {
  const problems = found.map((problem) => ({ ...problem }));
  problems.sort((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error') || a.atM - b.atM);
  const kinds = new Map<string, Problem[]>();
  const kept = problems.filter((problem) => {
    const key = `${problem.severity} ${problem.code}`;
    const kind = kinds.get(key) ?? [];
    kinds.set(key, kind);
    return kind.push(problem) <= MOST_OF_A_KIND;
  });
  for (const kind of kinds.values()) {
    if (kind.length > MOST_OF_A_KIND)
      kind[MOST_OF_A_KIND - 1].message += ` (and ${kind.length - MOST_OF_A_KIND} more like it further on)`;
  }
  return kept;
}
