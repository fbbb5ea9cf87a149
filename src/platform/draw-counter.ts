/** For each way to draw, which arguments are the number of vertices and of instances. */
const DRAW_CALLS: Record<string, [vertices: number, instances?: number]> = {
  drawArrays: [2],
  drawElements: [1],
  drawRangeElements: [3],
  drawArraysInstanced: [2, 3],
  drawElementsInstanced: [1, 4],
};

/** Counts what a context draws, by standing in front of its methods until it is stopped. */
export class DrawCounter {
  draws = 0;
  triangles = 0;
  private readonly gl: WebGL2RenderingContext;

  constructor(gl: WebGL2RenderingContext) {
    this.gl = gl;
    for (const [name, [verticesAt, instancesAt]] of Object.entries(DRAW_CALLS)) {
      const draw = Reflect.get(gl, name) as (...values: number[]) => void;
      Reflect.set(gl, name, (...values: number[]) => {
        const [mode, vertices] = [values[0], values[verticesAt]];
        // Strips and fans come after plain triangles, and points and lines before.
        const each = mode === gl.TRIANGLES ? vertices / 3 : mode > gl.TRIANGLES ? Math.max(0, vertices - 2) : 0;
        this.draws++;
        this.triangles += each * (instancesAt ? values[instancesAt] : 1);
        draw.apply(gl, values);
      });
    }
  }

  stop(): void {
    for (const name of Object.keys(DRAW_CALLS)) Reflect.deleteProperty(this.gl, name);
  }
}
