import type { QualityName } from '../render/quality.ts';

export interface Device {
  /** A phone or a tablet, which must not get hot. */
  isHandheld: boolean;
  /** Only Chromium tells, and it rounds to a power of two. */
  memoryGb?: number;
  /** As WebGL names it. It is not known until there is a context. */
  gpu?: string;
}

/** The bottom of each maker's range, and its parts from before about 2017. */
const WEAK_GPU = /Mali-(T|G31|G51\b)|Adreno\D*([34]\d\d|50\d)\b|PowerVR.*(GE8|G6)|VideoCore|V3D/i;
const SOFTWARE = /SwiftShader|llvmpipe|softpipe|Software|Basic Render/i;
const STRONG_GPU = /NVIDIA|GeForce|Radeon|Apple|\bArc\b|\bXe\b/i;

/** What `auto` stands for. The resolution adapts within a level, so a near miss does little harm. */
export function qualityFor({ isHandheld, memoryGb = Infinity, gpu = '' }: Device): QualityName {
  if (memoryGb <= 2 || WEAK_GPU.test(gpu)) return 'low';
  if (isHandheld) return 'medium';
  return SOFTWARE.test(gpu) ? 'low' : STRONG_GPU.test(gpu) ? 'high' : 'medium';
}

export function thisDevice(): Device {
  return {
    isHandheld: matchMedia('(pointer: coarse), (max-device-width: 500px), (max-device-height: 500px)').matches,
    memoryGb: (navigator as { deviceMemory?: number }).deviceMemory,
  };
}

export function gpuName(gl: WebGL2RenderingContext): string {
  const name = String(gl.getParameter(gl.RENDERER) ?? '');
  // Firefox gives the name at once, and warns against the extension that the others need.
  const names = name.startsWith('WebKit') && gl.getExtension('WEBGL_debug_renderer_info');
  return names ? String(gl.getParameter(names.UNMASKED_RENDERER_WEBGL)) : name;
}
