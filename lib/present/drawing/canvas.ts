import { parseHTML } from "linkedom";
import { once } from "../../numeric/results.ts";
import { channelsOf } from "./palette.ts";
import { png } from "./png_file.ts";

/** As much of a canvas as Plot's colour ramps and rasters use. */
class Canvas {
  width = 0;
  height = 0;
  fillStyle = "#000000";
  #pixels?: Uint8ClampedArray;

  getContext(): this {
    return this;
  }

  createImageData(width: number, height: number): { data: Uint8ClampedArray } {
    return { data: new Uint8ClampedArray(4 * width * height) };
  }

  putImageData({ data }: { data: Uint8ClampedArray }): void {
    this.#pixels = data;
  }

  getImageData(): { data: Uint8ClampedArray | undefined } {
    return { data: this.#pixels };
  }

  clearRect(): void {
    this.#pixels = undefined;
  }

  fillRect(left: number, top: number, width: number, height: number): void {
    const pixels = this.#pixels ??= this.createImageData(this.width, this.height).data;
    const opacity = /^rgba\(.*,([^,]+)\)$/.exec(this.fillStyle)?.[1] ?? 1;
    const colour = [...channelsOf(String(this.fillStyle)) ?? [0, 0, 0], 255 * Number(opacity)];

    for (let y = top; y < top + height; y++) {
      for (let x = left; x < left + width; x++) pixels.set(colour, 4 * (y * this.width + x));
    }
  }

  toDataURL(): string {
    const pixels = this.#pixels ?? this.createImageData(this.width, this.height).data;
    return `data:image/png;base64,${png(pixels, this.width, this.height).toString("base64")}`;
  }
}

/** The document that Plot draws in. */
export const page: () => Document = once(() => {
  const { document } = parseHTML("<html><body></body></html>");
  const create = document.createElement.bind(document);
  return Object.assign(document, { createElement: (tag: string) => tag === "canvas" ? new Canvas() : create(tag) });
});
