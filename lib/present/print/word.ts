import {
  BorderStyle,
  Document,
  type IBorderOptions,
  ImageRun,
  Packer,
  Paragraph,
  SimpleField,
  Table,
  TableBorders,
  TableCell,
  TableRow,
  TextRun,
} from "docx";
import type { FigurePayload, TablePayload } from "../display.ts";
import { type Numeral, numeralText } from "../text.ts";
import { BREAK, emsOf } from "../text_width.ts";
import { captionWord, MILLIMETRES_PER_INCH, PIXELS_PER_INCH, sizeOnPage, TEXT_WIDTH } from "./page.ts";
import type { MeasuredCell } from "./table_columns.ts";
import {
  type PlacedColumn,
  POINTS_PER_MILLIMETRE,
  spreadWidths,
  type TableLayout,
  tableLayout,
} from "./table_layout.ts";

export type WordExhibit =
  | FigurePayload & { readonly svg: string; readonly png: Uint8Array }
  | TablePayload & { readonly width: number };

/** Word measures in twentieths of a point. */
const twips = (points: number): number => Math.round(20 * points * 72 / 72.27);
const A4 = { width: 11906, height: 16838 };
const MARGIN = 1417;
/** Where there is room, columns are this much wider than Times needs, since a thesis may restyle them in a wider font. */
const ROOMINESS = 1.2;

/** Word breaks an overlong word by itself, and XML has no way to write control characters. */
const plain = (text: string): string => text.replaceAll(BREAK, "").replace(/\p{Cc}/gu, " ");

const rule = (eighthsOfPoint: number): IBorderOptions => ({
  style: BorderStyle.SINGLE,
  size: eighthsOfPoint,
  color: "000000",
});

/** Word counts captions by the name of their sequence, which is their word with any spaces joined. */
function caption(exhibit: WordExhibit, number: number): Paragraph {
  const word = plain(captionWord(exhibit)).trim();
  const field = new SimpleField(`SEQ ${word.replace(/[\s"\\]+/g, "_")} \\* ARABIC`, String(number));
  const children = [new TextRun(`${word} `), field, new TextRun(`. ${plain(exhibit.caption)}`)];
  return new Paragraph({ style: "Caption", keepNext: exhibit.kind === "table", children });
}

function picture({ svg, png, name, caption }: Extract<WordExhibit, FigurePayload>, id: number): Paragraph {
  const { width, height } = sizeOnPage(svg);
  const pixelsPerMillimetre = PIXELS_PER_INCH / MILLIMETRES_PER_INCH;
  const image = new ImageRun({
    type: "png",
    data: png,
    transformation: { width: width * pixelsPerMillimetre, height: height * pixelsPerMillimetre },
    altText: { id: String(id), name, description: plain(caption) },
  });
  return new Paragraph({ alignment: "center", keepNext: true, spacing: { before: 360 }, children: [image] });
}

function partTable(part: readonly PlacedColumn[], layout: TableLayout, stretch: number, isLast: boolean): Table {
  const { size, gap, rowCount, rules, long, note } = layout;
  const widths = spreadWidths(part, layout).map((width) => twips(stretch * width));
  // Only the side that the text stands against has a margin, which leaves the rest for a wider font.
  const margins = part.map(({ align }) => ({
    left: align === "left" ? twips(gap / 2) : 0,
    right: align === "right" ? twips(gap / 2) : 0,
  }));

  const line = (text: string, j: number, keepNext: boolean, bold = false, indent?: number): Paragraph =>
    new Paragraph({
      style: `TableText${size}`,
      keepNext,
      alignment: indent === undefined ? part[j].align : "right",
      indent: indent ? { right: indent } : undefined,
      children: [new TextRun({ text: plain(text), bold: bold || undefined })],
    });

  // Word's decimal tab knows only the mark of the reader's system. An indent aligns either mark.
  const indentOf = ({ fraction, stars = "" }: Numeral, j: number): number => {
    const { align, wholeWidth, fractionWidth } = part[j];
    const markToEdge = (widths[j] - twips(wholeWidth - fractionWidth)) / 2;
    return align === "right" ? 0 : Math.max(0, Math.round(markToEdge - 20 * size * emsOf(fraction + stars, "times")));
  };

  const lines = ({ text, bold, numerals }: MeasuredCell, j: number, keepNext: boolean): Paragraph[] =>
    numerals.length === 0
      ? [line(text, j, keepNext, bold)]
      : numerals.map((numeral) => line(numeralText(numeral), j, keepNext, bold, indentOf(numeral, j)));

  const titles = part.map(({ header }, j) =>
    new TableCell({
      width: { size: widths[j], type: "dxa" },
      margins: margins[j],
      verticalAlign: "bottom",
      borders: { top: rule(8), bottom: rule(4) },
      children: [line(header, j, true)],
    })
  );
  const rows = Array.from({ length: rowCount }, (_, i) => {
    const keepNext = i === rowCount - 1 ? isLast && note !== "" : !long;
    const borders = rules.includes(i) ? { top: rule(2) } : undefined;
    const children = part.map(({ cells }, j) =>
      new TableCell({ borders, margins: margins[j], children: lines(cells[i], j, keepNext) })
    );
    return new TableRow({ cantSplit: true, children });
  });

  return new Table({
    alignment: "center",
    layout: "fixed",
    width: { size: widths.reduce((a, b) => a + b), type: "dxa" },
    columnWidths: widths,
    margins: { left: 0, right: 0, top: 25, bottom: 25 },
    borders: { ...TableBorders.NONE, top: rule(8), bottom: rule(8) },
    rows: [new TableRow({ tableHeader: true, cantSplit: true, children: titles }), ...rows],
  });
}

/** A layout that leaves room to widen its columns, unless that would take the smallest type or another part. */
function roomyLayout(table: TablePayload, room: number): TableLayout {
  const snug = tableLayout(table, room / ROOMINESS);
  const full = tableLayout(table, room, 9);
  return snug.parts.length > full.parts.length || snug.size < full.size ? full : snug;
}

function tableBlocks(table: Extract<WordExhibit, TablePayload>): (Table | Paragraph)[] {
  const room = Math.min(table.width, TEXT_WIDTH);
  const layout = roomyLayout(table, room);
  const stretch = Math.min(ROOMINESS, Math.floor(room * POINTS_PER_MILLIMETRE) / layout.width);

  const parts = layout.parts.filter((part) => part.length > 0);
  const side = Math.max(0, Math.round((A4.width - 2 * MARGIN - twips(stretch * layout.width)) / 2));
  // A paragraph follows each part, for Word joins tables that touch.
  return parts.flatMap((part, k) => {
    const isLast = k === parts.length - 1;
    const text = isLast ? plain(layout.note) : "";
    return [
      partTable(part, layout, stretch, isLast),
      new Paragraph({ style: "TableNote", indent: { left: side, right: side }, text }),
    ];
  });
}

/** Sizes of type are in half points. */
const STYLES = {
  default: {
    document: { run: { font: "Times New Roman", size: 24 } },
    title: { run: { size: 32, bold: true }, paragraph: { spacing: { after: 240 } } },
  },
  paragraphStyles: [
    { id: "Normal", name: "Normal", quickFormat: true },
    {
      id: "Caption",
      name: "caption",
      basedOn: "Normal",
      quickFormat: true,
      run: { size: 20 },
      paragraph: { alignment: "center" as const, keepLines: true, spacing: { before: 200, after: 120 } },
    },
    {
      id: "TableNote",
      name: "Table Note",
      basedOn: "Normal",
      run: { size: 16 },
      paragraph: { spacing: { before: 60 } },
    },
    ...[8, 9, 10].map((size) => ({
      id: `TableText${size}`,
      name: `Table Text ${size}`,
      basedOn: "Normal",
      run: { size: 2 * size },
    })),
  ],
};

/** A Word file on A4. Its captions are numbered by fields, so they renumber when pasted into a thesis. */
export async function renderWord(
  exhibits: readonly WordExhibit[],
  title?: string,
  notices: readonly string[] = [],
): Promise<Uint8Array> {
  const counts = { figure: 0, table: 0 };
  const blocks = exhibits.flatMap((exhibit) => {
    const number = ++counts[exhibit.kind];
    if (exhibit.kind === "figure") return [picture(exhibit, number), caption(exhibit, number)];
    return [caption(exhibit, number), ...tableBlocks(exhibit)];
  });
  const heading = title ? [new Paragraph({ heading: "Title", text: plain(title) })] : [];
  const notes = notices.map((notice) => new Paragraph(plain(notice)));
  const page = { size: A4, margin: { top: MARGIN, bottom: MARGIN, left: MARGIN, right: MARGIN } };
  const document = new Document({
    title: title && plain(title),
    creator: "Tailbook",
    lastModifiedBy: "Tailbook",
    styles: STYLES,
    sections: [{ properties: { page }, children: [...heading, ...notes, ...blocks] }],
  });

  return new Uint8Array(await Packer.toArrayBuffer(document));
}
