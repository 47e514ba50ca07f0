// Two passes. The first works out a colour once for each cell on screen, and the second, which runs for every pixel,
// only shapes it. That keeps the board usable where WebGL runs in software.
import type { Board } from '../../../shared/grid/board.ts';
import { FIRST_AGE_PLANE } from '../../../shared/grid/cell-format.ts';
import { mirrorsX, mirrorsY } from '../../../shared/grid/topology.ts';
import type { TopologyKind } from '../../../shared/rules/bounds.ts';
import { BOARD_COLOURS, rgbOf } from '../palette.ts';

/** The first pass says in the alpha channel what kind of cell it found. The values between are soft edges. */
const KINDS = /* glsl */ `
const float FOG = 0.0, EMPTY = 0.5, WALL = 0.6, LIVE = 1.0;`;

const CLOUD_CELLS = 90;

function vec3(colour: string): string {
  return `vec3(${rgbOf(colour).join(', ')}) / 255.0`;
}

/** The frequency, in radians a cell, of a wave that fits the board's side a whole number of times. */
function wave(side: number): string {
  return ((2 * Math.PI * Math.ceil(side / CLOUD_CELLS)) / side).toFixed(7);
}

export const VERTEX_SHADER = /* glsl */ `#version 300 es
in vec2 aCorner;
uniform vec2 uTopLeft;
uniform vec2 uAcross;
uniform vec2 uDown;
out vec2 vAt;

void main() {
  vAt = uTopLeft + aCorner.x * uAcross + aCorner.y * uDown;
  gl_Position = vec4(2.0 * aCorner.x - 1.0, 1.0 - 2.0 * aCorner.y, 0.0, 1.0);
}`;

/** Far out, one texel stands for a block of cells, and shows a live one if there is any, so that nothing vanishes. */
export function cellShader({ width, height, format, planes }: Board, topology: TopologyKind): string {
  return /* glsl */ `#version 300 es
precision highp float;
precision highp int;
${KINDS}
uniform highp isampler2D uPlanes;
uniform sampler2D uPalette;
uniform vec2 uFirstBlock;
uniform vec2 uBlocks;
uniform float uBlockSize;
// The rows of uPlanes at which the present generation and three earlier ones start, or -1.
uniform vec4 uTops;
uniform float uClose;
out vec4 colour;

const ivec2 LAST = ivec2(${width - 1}, ${height - 1});

// A plane's bits from a cell rightward, to the end of its word.
uint word(int plane, ivec2 cell, int top) {
  ivec4 strip = texelFetch(uPlanes, ivec2(cell.y, top + plane * ${planes.layout.planeStrips} + (cell.x >> 7)), 0);
  ivec2 pair = (cell.x & 64) == 0 ? strip.xy : strip.zw;
  return uint((cell.x & 32) == 0 ? pair.x : pair.y) >> (cell.x & 31);
}

int bit(int plane, ivec2 cell, int top) {
  return int(word(plane, cell, top) & 1u);
}

uint occupied(ivec2 cell, int top) {
  uint bits = 0u;
  for (int plane = 0; plane < ${format.firstOwnerPlane}; plane++) bits |= word(plane, cell, top);
  return bits;
}

vec3 colourOf(ivec2 cell, int top) {
  ivec2 entry = ivec2(1, 0);
  for (int at = 0; at < ${format.agePlanes}; at++) entry.x += bit(${FIRST_AGE_PLANE} + at, cell, top) << at;
  for (int at = 0; at < ${format.teams}; at++) entry.y += bit(${format.firstOwnerPlane} + at, cell, top) * (at + 1);
  return texelFetch(uPalette, entry, 0).rgb;
}

float fogAt(ivec2 cell, int top) {
  return float(bit(${format.fogPlane}, clamp(cell, ivec2(0), LAST), top));
}

// Clouds, from waves that fit the board a whole number of times so that they join at its edges.
vec4 fogColour(ivec2 cell) {
  vec2 turn = vec2(cell) * vec2(${wave(width)}, ${wave(height)});
  float cloud = sin(turn.x + 1.7 * sin(turn.y)) * sin(turn.y + 1.3 * sin(2.0 * turn.x + turn.y));
  return vec4(${vec3(BOARD_COLOURS.fog)} + (0.5 + 0.5 * cloud) * vec3(0.026, 0.026, 0.05), FOG);
}

vec4 emptyColour(ivec2 cell, int top) {
  vec3 ground = texelFetch(uPalette, ivec2(0), 0).rgb;
  if (uClose == 0.0) return vec4(ground, EMPTY);
  for (int age = 3; age > 0; age--) {
    int earlier = int(uTops[age]);
    if (earlier >= 0 && (occupied(cell, earlier) & 1u) != 0u) {
      ground = mix(ground, colourOf(cell, earlier), 0.13 - 0.03 * float(age));
    }
  }
  float fog = fogAt(cell + ivec2(2, 1), top) + fogAt(cell + ivec2(-1, 2), top)
    + fogAt(cell + ivec2(-2, -1), top) + fogAt(cell + ivec2(1, -2), top);
  return mix(vec4(ground, EMPTY), vec4(${vec3(BOARD_COLOURS.fog)}, FOG), 0.2 * fog);
}

void main() {
  vec2 block = floor(gl_FragCoord.xy) + uFirstBlock;
  vec2 tile = floor((block + 0.5) / uBlocks);
  if (${topology === 'plane'} && tile != vec2(0.0)) {
    colour = vec4(${vec3(BOARD_COLOURS.void)}, WALL);
    return;
  }
  block -= tile * uBlocks;
  if (${mirrorsX(topology)} && mod(tile.y, 2.0) > 0.5) block.x = uBlocks.x - 1.0 - block.x;
  if (${mirrorsY(topology)} && mod(tile.x, 2.0) > 0.5) block.y = uBlocks.y - 1.0 - block.y;

  int top = int(uTops.x);
  int size = int(uBlockSize);
  ivec2 corner = ivec2(block) * size;
  uint mask = 0xffffffffu >> (32 - min(size, LAST.x + 1 - corner.x));
  uint walls = 0u, found = 0u;
  ivec2 cell = corner;
  float busyRows = 0.0;
  for (int y = corner.y; y < corner.y + size && y <= LAST.y; y++) {
    uint row = occupied(ivec2(corner.x, y), top) & mask;
    walls |= word(${format.wallPlane}, ivec2(corner.x, y), top) & mask;
    if (row != 0u) {
      found = row;
      cell.y = y;
      busyRows += (row & (row - 1u)) == 0u ? 0.5 : 1.0;
    }
  }

  if (found != 0u) {
    cell.x += int(log2(float(found & (~found + 1u))) + 0.5);
    float strength = size == 1 ? 1.0 : 0.6 + 0.4 * busyRows / uBlockSize;
    colour = vec4(colourOf(cell, top) * strength, LIVE);
  } else if (walls != 0u) colour = vec4(${vec3(BOARD_COLOURS.wall)}, WALL);
  else if (fogAt(cell, top) > 0.0) colour = fogColour(cell);
  else colour = emptyColour(cell, top);
}`;
}

// Each shape defines the `middle` of the cell under a pixel, the pixels to its `edge`, and how far `inside` its body it is.
const SQUARE = /* glsl */ `
  vec2 middle = floor(vAt) + 0.5;
  vec2 offset = (vAt - middle) * uPixels;
  // Gaps and grid lines take the top and left pixels of a cell, so that they are not blurred across two cells.
  float edge = 0.5 * uPixels + min(offset.x, offset.y) - 0.5;
  vec2 outside = abs(offset - 0.5 * uGap) - 0.5 * (uPixels - uGap) + uRadius;
  float inside = uGap == 0.0 ? 1.0 : uRadius + 0.5 - length(max(outside, 0.0));`;

const HEXAGON = /* glsl */ `
  vec2 middle = floor(vAt) + 0.5;
  vec2 reach = (vAt - middle) - 0.5 * (vAt - middle).yx;
  vec2 far = abs(reach);
  middle += sign(reach) * step(0.5, far) * (far.x > far.y ? vec2(1.0, 0.0) : vec2(0.0, 1.0));
  reach = (vAt - middle) - 0.5 * (vAt - middle).yx;
  float edge = (0.5 - max(max(abs(reach.x), abs(reach.y)), abs(reach.x + reach.y))) * uPixels;
  float inside = uGap == 0.0 ? 1.0 : edge + 0.5 - 0.5 * uGap;`;

export function pixelShader(hexagonal: boolean): string {
  // The blend leans with the rows, so around hexagons a strong glow would be a streak.
  const dimming = hexagonal ? 0.85 : 0.45;
  return /* glsl */ `#version 300 es
precision highp float;
${KINDS}
uniform sampler2D uCells;
uniform vec2 uTexel;
uniform float uPixels;
uniform float uGap;
uniform float uRadius;
uniform float uGrid;
uniform float uHatch;
in vec2 vAt;
out vec4 colour;

void main() {
  ${hexagonal ? HEXAGON : SQUARE}
  vec4 cell = texelFetch(uCells, ivec2(middle), 0);
  // The texture's own blend between cells gives glow and soft fog for the price of one sample.
  vec4 blend = texture(uCells, vAt * uTexel);
  float fog = clamp(1.0 - blend.a / EMPTY, 0.0, 1.0);
  float glow = clamp((blend.a - EMPTY) / (LIVE - EMPTY), 0.0, 1.0);
  bool solid = cell.a > EMPTY + 0.05;
  vec3 ground = solid ? 0.5 * blend.rgb : mix(blend.rgb, cell.rgb, min(${dimming.toFixed(2)}, 8.0 * glow));
  float hatch = step(0.8, fract((gl_FragCoord.x - gl_FragCoord.y) * uHatch)) * fog * 0.028;
  float grid = clamp(1.0 - edge, 0.0, 1.0) * uGrid * (1.0 - fog);
  ground += vec3(0.7, 0.85, 1.2) * (hatch + grid);
  float cover = cell.a > WALL + 0.1 ? clamp(inside, 0.0, 1.0) : float(solid);
  colour = vec4(mix(ground, cell.rgb, cover), 1.0);
}`;
}
