import { expect, test } from 'vitest';
import { qualityFor } from '../../src/platform/device.ts';

const SWIFTSHADER = 'ANGLE (Google, Vulkan 1.3.0 (SwiftShader Device (Subzero) (0x0000C0DE)), SwiftShader driver)';

test.each([
  ['Apple GPU', undefined, 'medium'],
  ['ANGLE (Qualcomm, Adreno (TM) 740, OpenGL ES 3.2)', 8, 'medium'],
  ['Adreno (TM) 610', 4, 'medium'],
  ['Adreno (TM) 530', 4, 'medium'],
  ['Mali-G57 MC2', 4, 'medium'],
  ['Mali-G310', 4, 'low'],
  ['Mali-G510', 4, 'medium'],
  [SWIFTSHADER, 4, 'medium'],
  [undefined, undefined, 'medium'],
  ['Adreno (TM) 610', 2, 'low'],
  [undefined, 1, 'low'],
  ['ANGLE (Qualcomm, Adreno (TM) 506, OpenGL ES 3.2)', 4, 'low'],
  ['Adreno (TM) 308', undefined, 'low'],
  ['Mali-T830', 4, 'low'],
  ['PowerVR Rogue GE8320', 4, 'low'],
])('a phone with %s and %s GB gets %s', (gpu, memoryGb, level) => {
  expect(qualityFor({ isHandheld: true, memoryGb, gpu })).toBe(level);
});

test.each([
  ['ANGLE (NVIDIA, NVIDIA GeForce RTX 3060 (0x00002504) Direct3D11 vs_5_0 ps_5_0, D3D11)', 'high'],
  ['ANGLE (Apple, ANGLE Metal Renderer: Apple M1, Unspecified Version)', 'high'],
  ['AMD Radeon RX 6600 (radeonsi, navi23, LLVM 15.0.7)', 'high'],
  ['ANGLE (Intel, Intel(R) Iris(R) Xe Graphics Direct3D11 vs_5_0 ps_5_0, D3D11)', 'high'],
  ['ANGLE (Intel, Intel(R) UHD Graphics 620 Direct3D11 vs_5_0 ps_5_0, D3D11)', 'medium'],
  [undefined, 'medium'],
  [SWIFTSHADER, 'low'],
  ['llvmpipe (LLVM 15.0.7, 256 bits)', 'low'],
])('a desktop with %s gets %s', (gpu, level) => {
  expect(qualityFor({ isHandheld: false, memoryGb: 8, gpu })).toBe(level);
});
