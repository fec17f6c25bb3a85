import * as z from 'zod';

/** More would swell every link, and fill the report. residuals.csv has them all. */
export const MOST_RECORDED_READINGS = 200;

const interval = z.tuple([z.number(), z.number()]);
const fitted = z.strictObject({ value: z.number(), interval95: interval.optional() });

/** What a fitted scenario remembers of its fit. No prediction reads it. */
export const calibrationRecordSchema = z.strictObject({
  readingsFile: z.string(),
  readingCount: z.int().min(1),
  /** Of uniform ground, in S/m. */
  conductivity: fitted.optional(),
  /** The whole factor on a layer. */
  conductivityScale: fitted.optional(),
  /** That layer's files, by their own names. */
  groundFiles: z.array(z.string()).optional(),
  canopyScale: fitted.optional(),
  /** The name of the curve that the fit ended with. */
  canopyCurve: z.string(),
  rmsErrorDb: z.strictObject({ before: z.number(), after: z.number(), heldOut: z.number() }),
  readings: z
    .array(
      z.strictObject({
        name: z.string().optional(),
        lat: z.number(),
        lon: z.number(),
        fieldDbuVPerM: z.number(),
        beforeDb: z.number(),
        afterDb: z.number(),
      }),
    )
    .max(MOST_RECORDED_READINGS),
});

export type CalibrationRecord = z.output<typeof calibrationRecordSchema>;
