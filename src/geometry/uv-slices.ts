import type { InterleavedMesh } from './mesh.ts';
import { hash } from './random.ts';
import { lerp } from './scalar.ts';

/** Cuts closer than this, as a fraction of their edge, are one cut. */
const SAME_CUT = 1e-9;
/** More slices than this would exhaust memory; such UVs are a fault in the mesh. */
const MAX_SLICES = 2_000_000;

/**
 * Cuts every triangle whose coordinate at `offset` spans more than `span` into slices that don't.
 * An edge's cuts are recorded by its ends' positions, and every triangle on that edge takes them, even across a
 * UV seam: a vertex on one side only would open a crack.
 */
export function sliceByUv(mesh: InterleavedMesh, offset: number, span: number): InterleavedMesh {
  const { stride, vertices, indices } = mesh;
  // Kept apart until the end, since pushing onto a copy of a large mesh would copy it twice.
  const newVertices: number[] = [];
  const read = (at: number): number => (at < vertices.length ? vertices[at] : newVertices[at - vertices.length]);
  const valueOf = (vertex: number): number => read(vertex * stride + offset);

  /** First and last slice of each triangle that is too long, by its first index. */
  const sliceRanges = new Map<number, [number, number]>();
  let slices = 0;
  for (let first = 0; first < indices.length; first += 3) {
    const a = vertices[indices[first] * stride + offset];
    const b = vertices[indices[first + 1] * stride + offset];
    const c = vertices[indices[first + 2] * stride + offset];
    const low = Math.min(a, b, c);
    const high = Math.max(a, b, c);
    if (high - low <= span) continue;
    sliceRanges.set(first, [Math.floor(low / span), Math.ceil(high / span) - 1]);
    slices += (high - low) / span;
    if (slices > MAX_SLICES)
      throw new RangeError(`the mesh's UVs repeat too often to compact, at triangle ${first / 3}`);
  }
  if (!sliceRanges.size) return mesh;

  const places = weld(mesh);
  /** An edge's ends in an order that both its triangles agree on, so that they compute the same bits. */
  const edgeOf = (first: number, side: number): { from: number; to: number; key: number; reversed: boolean } => {
    const a = indices[first + side];
    const b = indices[first + ((side + 1) % 3)];
    const reversed = places[a] > places[b];
    const from = reversed ? b : a;
    const to = reversed ? a : b;
    return { from, to, reversed, key: places[from] * places.length + places[to] };
  };
  const addVertex = (value: (k: number) => number): number => {
    for (let k = 0; k < stride; k++) newVertices.push(value(k));
    return (vertices.length + newVertices.length) / stride - 1;
  };

  const cuts = new Map<number, number[]>();
  const onCutEdge = new Uint8Array(places.length);
  for (const [first, [firstSlice, lastSlice]] of sliceRanges) {
    for (let side = 0; side < 3; side++) {
      const { from, to, key } = edgeOf(first, side);
      const list = cuts.get(key) ?? [];
      onCutEdge[places[from]] = onCutEdge[places[to]] = 1;
      for (let line = firstSlice + 1; line <= lastSlice; line++) {
        const t = (line * span - valueOf(from)) / (valueOf(to) - valueOf(from));
        if (t > SAME_CUT && t < 1 - SAME_CUT) list.push(t);
      }
      list.sort((a, b) => a - b);
      cuts.set(
        key,
        list.filter((t, k) => k === 0 || t - list[k - 1] > SAME_CUT),
      );
    }
  }

  const result: number[] = [];
  const triangulate = (polygon: number[], mayRunStraight: boolean): void => {
    if (!mayRunStraight || polygon.length === 3) {
      for (let k = 2; k < polygon.length; k++) result.push(polygon[0], polygon[k - 1], polygon[k]);
      return;
    }
    // A fan from a corner would leave flat triangles along a side that has cuts of its own.
    const hub = addVertex((k) => polygon.reduce((sum, v) => sum + read(v * stride + k), 0) / polygon.length);
    polygon.forEach((vertex, k) => result.push(hub, vertex, polygon[(k + 1) % polygon.length]));
  };

  for (let first = 0; first < indices.length; first += 3) {
    const a = indices[first];
    const b = indices[first + 1];
    const c = indices[first + 2];
    if (onCutEdge[places[a]] + onCutEdge[places[b]] + onCutEdge[places[c]] < 2) {
      result.push(a, b, c);
      continue;
    }
    const outline: number[] = [];
    for (let side = 0; side < 3; side++) {
      const { from, to, key, reversed } = edgeOf(first, side);
      const added = (cuts.get(key) ?? []).map((t) =>
        addVertex((k) => lerp(vertices[from * stride + k], vertices[to * stride + k], t)),
      );
      outline.push(indices[first + side]);
      for (const vertex of reversed ? added.reverse() : added) outline.push(vertex);
    }
    const range = sliceRanges.get(first);
    if (!range) {
      triangulate(outline, true);
      continue;
    }
    const [firstSlice, lastSlice] = range;
    const slack = 4 * SAME_CUT * (lastSlice - firstSlice + 1);
    const polygons = Array.from({ length: lastSlice - firstSlice + 1 }, () => ({
      ring: [] as number[],
      foreign: false,
    }));
    for (const vertex of outline) {
      const position = valueOf(vertex) / span - firstSlice;
      const below = Math.max(0, Math.floor(position - slack));
      const above = Math.min(polygons.length - 1, Math.floor(position + slack));
      for (let slice = below; slice <= above; slice++) {
        polygons[slice].ring.push(vertex);
        polygons[slice].foreign ||= below === above && vertex >= places.length;
      }
    }
    for (const { ring, foreign } of polygons) if (ring.length >= 3) triangulate(ring, foreign);
  }
  return { stride, vertices: vertices.concat(newVertices), indices: result };
}

/** For each vertex, the first vertex at the same position. */
export function weld({ stride, vertices }: InterleavedMesh): number[] {
  const count = vertices.length / stride;
  // Open addressing on the coordinates' bits. A Map with text for keys is several times slower.
  const table = new Int32Array(2 << (32 - Math.clz32(count))).fill(-1);
  const point = new Float32Array(3);
  const bits = new Int32Array(point.buffer);
  const isSame = (a: number, b: number): boolean =>
    vertices[a] === vertices[b] && vertices[a + 1] === vertices[b + 1] && vertices[a + 2] === vertices[b + 2];
  const places = new Array<number>(count);
  for (let vertex = 0; vertex < count; vertex++) {
    // Adding 0 makes -0 the same as 0.
    for (let axis = 0; axis < 3; axis++) point[axis] = vertices[vertex * stride + axis] + 0;
    let slot = Math.floor(hash(bits[0], bits[2], bits[1]) * table.length);
    while (table[slot] >= 0 && !isSame(table[slot] * stride, vertex * stride)) slot = (slot + 1) % table.length;
    if (table[slot] < 0) table[slot] = vertex;
    places[vertex] = table[slot];
  }
  return places;
}
