// Runs in the page. `readCamera()` draws nothing, and gives the uniforms of a frame's main view, found by their names.
(() => {
  const { prototype } = globalThis.WebGL2RenderingContext;

  function uniform(gl, name, size) {
    const program = gl.getParameter(gl.CURRENT_PROGRAM);
    const location = gl.getUniformLocation(program, name);
    if (location) return [...gl.getUniform(program, location)];
    const [index] = gl.getUniformIndices(program, [name]);
    if (index === gl.INVALID_INDEX) return undefined;
    const [block] = gl.getActiveUniforms(program, [index], gl.UNIFORM_BLOCK_INDEX);
    const [offset] = gl.getActiveUniforms(program, [index], gl.UNIFORM_OFFSET);
    const binding = gl.getActiveUniformBlockParameter(program, block, gl.UNIFORM_BLOCK_BINDING);
    const values = new Float32Array(size);
    gl.bindBuffer(gl.COPY_READ_BUFFER, gl.getIndexedParameter(gl.UNIFORM_BUFFER_BINDING, binding));
    gl.getBufferSubData(gl.COPY_READ_BUFFER, gl.getIndexedParameter(gl.UNIFORM_BUFFER_START, binding) + offset, values);
    return [...values];
  }

  globalThis.readCamera = async (milliseconds) => {
    const draws = Object.entries(Object.getOwnPropertyDescriptors(prototype)).filter(([name]) =>
      /^draw(Arrays|Elements|Range)/.test(name),
    );
    const camera = {};
    for (const [name] of draws) {
      prototype[name] = function () {
        const [, , width, height] = this.getParameter(this.VIEWPORT);
        if (width !== this.drawingBufferWidth || height !== this.drawingBufferHeight) return;
        camera.viewProjection ??= uniform(this, 'viewProjection', 16);
        for (const vector of ['eye', 'toSun']) camera[vector] ??= uniform(this, vector, 3);
      };
    }
    await globalThis.playFrames(1, milliseconds, false);
    for (const [name, { value }] of draws) prototype[name] = value;
    return camera;
  };
})();
