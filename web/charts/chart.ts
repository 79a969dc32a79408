/** What a chart shows, apart from how it is drawn. */
export interface Chart {
  xTitle: string;
  yTitle: string;
  /** The x values are mode numbers. */
  countsModes?: boolean;
  yMax?: number;
  /** A level to mark with a dashed line. */
  threshold?: number;
  /** The point that the 3D view shows. */
  cursor?: ChartPoint;
  series: Series[];
}

export interface Series {
  name: string;
  kind: "line" | "marked" | "faint" | "guide" | "steps" | "points" | "bars";
  points: ChartPoint[];
}

export interface ChartPoint {
  x: number;
  y: number;
  /** The hover read-out, as lines of plain text. */
  readOut?: () => string[];
  /** In pixels. */
  size?: number;
  selected?: boolean;
  onClick?: () => void;
}
