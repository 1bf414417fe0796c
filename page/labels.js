// Names on the map. Those that are asked for first get the room.

import { camera, screenX, screenY } from "./camera.js";
import { formatCount } from "./dom.js";
/** @import { Area, Member } from "./data.js" */

export class Labeller {
  /** @type {[left: number, top: number, right: number, bottom: number][]} */
  taken = [];

  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {{paper: string, ink: string}} theme
   */
  constructor(pen, theme) {
    this.pen = pen;
    this.theme = theme;
    pen.textAlign = "center";
    pen.textBaseline = "middle";
  }

  /**
   * @param {number} size
   * @param {boolean} isBold
   */
  setFont(size, isBold) {
    this.pen.font = `${isBold ? 600 : 400} ${size}px system-ui, sans-serif`;
  }

  /**
   * A long text loses its middle.
   * @param {string} text
   * @param {number} width
   */
  shorten(text, width) {
    const full = this.pen.measureText(text).width;
    if (full <= width) return text;
    const letters = [...text];
    const half = Math.max(1, Math.floor((letters.length * width) / full / 2) - 1);
    return `${letters.slice(0, half).join("")}…${letters.slice(-half).join("")}`;
  }

  /**
   * Writes the text on a slip of paper, if the place is free and in view.
   * @param {string} text
   * @param {number} x
   * @param {number} y
   */
  float(text, x, y) {
    const half = this.pen.measureText(text).width / 2 + 3;
    const [left, top, right, bottom] = [x - half, y - 8, x + half, y + 8];
    if (left < 0 || top < 0 || right > camera.width || bottom > camera.height) return false;
    if (this.taken.some(([l, t, r, b]) => left < r && l < right && top < b && t < bottom)) {
      return false;
    }
    this.taken.push([left, top, right, bottom]);
    this.pen.fillStyle = this.theme.paper;
    this.pen.globalAlpha = 0.85;
    this.pen.fillRect(left, top + 1, right - left, bottom - top - 2);
    this.pen.globalAlpha = 1;
    this.pen.fillStyle = this.theme.ink;
    this.pen.fillText(text, x, y);
    return true;
  }

  /**
   * A phrase as lines of at most this width, but for single words that are wider.
   * @param {string} phrase
   * @param {number} width
   */
  wrap(phrase, width) {
    const lines = [""];
    for (const word of phrase.match(/[^ _/]+[ _/]*|[ _/]+/g) ?? []) {
      const last = lines[lines.length - 1];
      if (last && this.pen.measureText(last + word).width > width) lines.push(word);
      else lines[lines.length - 1] += word;
    }
    return lines.map((line) => line.trim());
  }

  /**
   * Writes its name and size within a closed area, with as many phrases as fit, if the first does.
   * @param {Area} area
   */
  within(area) {
    const [x, y, r] = [screenX(area.x), screenY(area.y), area.r * camera.scale];
    if (r < 17) return false;
    for (let size = Math.min(17, Math.max(10, Math.floor(r / 3.6))); size >= 10; size -= 1) {
      this.setFont(size, true);
      const pitch = 1.2 * size;
      /** @type {(lines: string[]) => boolean} */
      const fit = (lines) =>
        lines.every((line, i) => {
          const fromMiddle = Math.abs(i - lines.length / 2) * pitch + size / 2;
          return Math.hypot(this.pen.measureText(line).width / 2, fromMiddle) < r - 2;
        });
      /** @type {string[]} */
      let lines = [];
      for (const phrase of area.subject.split(", ")) {
        const longer = [...lines, ...this.wrap(phrase, 1.5 * r)];
        if (!fit(longer)) break;
        lines = longer;
      }
      if (lines.length === 0) continue;
      const top = y - (lines.length * pitch) / 2;
      this.pen.fillStyle = area.ink;
      lines.forEach((line, i) => this.pen.fillText(line, x, top + i * pitch));
      this.setFont(Math.max(10, size - 2), false);
      this.pen.fillText(formatCount(area.facts.size), x, top + lines.length * pitch);
      this.taken.push([x - 0.8 * r, top - size / 2, x + 0.8 * r, 2 * y - top + size / 2]);
      return true;
    }
    return false;
  }

  /**
   * At the rim of an open area, or of one that is too small to hold its name.
   * @param {Area} area
   */
  beside(area) {
    const [x, y, r] = [screenX(area.x), screenY(area.y), area.r * camera.scale];
    const isLarge = area.isOpen && r > 70;
    this.setFont(isLarge ? 14 : 11, area.isOpen);
    const name = isLarge ? area.title : area.subject.split(", ")[0];
    const text = this.shorten(name, Math.max(140, 2 * r));
    return this.float(text, x, y - r - 9) || this.float(text, x, y + r + 9);
  }

  /**
   * Names it, and keeps other names off it.
   * @param {Member} member
   */
  selected(member) {
    const [x, y, r] = [screenX(member.x), screenY(member.y), member.r * camera.scale];
    this.member(member, true, true);
    this.taken.push([x - r - 4, y - r - 4, x + r + 4, y + r + 4]);
  }

  /**
   * On its dot if it fits there, and otherwise beside it if `mayFloat`. True if it went beside.
   * @param {Member} member
   * @param {boolean} mayFloat
   */
  member(member, mayFloat, isBold = false) {
    const [x, y, r] = [screenX(member.x), screenY(member.y), member.r * camera.scale];
    this.setFont(11, isBold);
    if (Math.hypot(this.pen.measureText(member.title).width, 8) < 2 * r) {
      this.pen.fillStyle = member.area.ink;
      this.pen.fillText(member.title, x, y + 0.5);
      return false;
    }
    if (!mayFloat) return false;
    const text = this.shorten(member.title, 170);
    return this.float(text, x, y - r - 8) || this.float(text, x, y + r + 9);
  }
}
