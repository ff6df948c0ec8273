// Moves boxes between the source image and the upright page, as dia/geometry/upright.py does.
// Words, lines and blocks have an upright `box`, and keep dia's own as `source` until a correction moves
// them.
import { centre, clamp } from "dia/geometry.js";

/** The `box` and `source` of something that the issue file puts at `source`. */
export function located(page, source) {
  const { width, height, angle, aspect } = page.source;
  if (!angle && aspect === 1) return { box: source, source };
  const [cos, sin] = direction(angle);
  const [x, y] = centre(source);
  const [dx, dy] = [x - width / 2, (y - height / 2) * aspect];
  const middle = [page.width / 2 + dx * cos + dy * sin, page.height / 2 - dx * sin + dy * cos];
  const [across, down] = [source[2] - source[0], (source[3] - source[1]) * aspect];
  const [c, s, determinant] = [Math.abs(cos), Math.abs(sin), cos * cos - sin * sin];
  // At 45 degrees a box says nothing of what it holds, so keep its size.
  const size =
    Math.abs(determinant) > 0.1
      ? [(across * c - down * s) / determinant, (down * c - across * s) / determinant]
      : [across, down];
  return { box: centred(middle, Math.max(size[0], 1), Math.max(size[1], 1)), source };
}

/** The `box` and `source` of something that a correction puts at `box`. */
export const movedTo = (box) => ({ box: box.map(Math.round), source: null });

export function sourceBox(page, { box, source }) {
  if (source) return source;
  const { width, height, angle, aspect } = page.source;
  const [cos, sin] = direction(angle);
  const [x, y] = centre(box);
  const [dx, dy] = [x - page.width / 2, y - page.height / 2];
  const middle = [width / 2 + dx * cos - dy * sin, height / 2 + (dx * sin + dy * cos) / aspect];
  const [across, down, c, s] = [box[2] - box[0], box[3] - box[1], Math.abs(cos), Math.abs(sin)];
  const turned = centred(middle, across * c + down * s, (across * s + down * c) / aspect);
  return turned.map((side, index) => clamp(side, 0, index % 2 ? height : width));
}

const direction = (degrees) => [Math.cos, Math.sin].map((part) => part((degrees * Math.PI) / 180));

const centred = ([x, y], width, height) =>
  [x - width / 2, y - height / 2, x + width / 2, y + height / 2].map(Math.round);
