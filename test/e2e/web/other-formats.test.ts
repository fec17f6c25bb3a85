import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import {
  applicationPages,
  drop,
  enter,
  lacksChromium,
  linkTo,
  press,
  SMALL,
  textbox,
} from '../../support/application.js';
import { serve } from '../../support/browser.js';
import { ROOT, scratchFolder } from '../../support/tools.js';

const folder = scratchFolder();
const fault = (name: string) => join(ROOT, 'test/fixtures/faults', name);
const NEAR = { ...SMALL, transmitter: { ...SMALL.transmitter, lat: 60.995, lon: 25.205 }, radiusKm: 5 };

describe.skipIf(lacksChromium())('downloads as they come, dropped on the application', () => {
  const open = applicationPages({ map: false });

  async function give(page, paths: string[], key: string, title: string) {
    await drop(page, paths);
    await page.getByRole('dialog').getByRole('combobox').selectOption(key);
    await press(page, 'Use');
    return page.getByRole('group', { name: title, exact: true });
  }

  it('reads a zip, and questions tenths of a degree', async () => {
    const page = await open(linkTo(NEAR));
    const layer = await give(page, [fault('zip-holds-polygons/download.zip')], 'temperature', 'Temperature');
    await layer.getByText(/NetCDF.*t2m/).waitFor();
    await give(page, [fault('tenths-read-as-kelvin/tmean_7.tif')], 'temperature', 'Temperature');
    await page.getByText('unlikely in K for the place and season').first().waitFor();
  });

  it('converts a BIL with its header, and takes a further nodata value', async () => {
    const parts = {
      'trees.bil': Uint8Array.of(18, 40, 18, 40),
      'trees.hdr': 'NROWS 2\nNCOLS 2\nNBITS 8\nULXMAP 24.705\nULYMAP 61.495\nXDIM 1\nYDIM 1\n',
      'trees.prj': readFileSync(fault('geofabrik-forest/forest_only.prj')),
    };
    for (const [name, content] of Object.entries(parts)) writeFileSync(join(folder, name), content);
    const page = await open(linkTo(NEAR));
    const paths = Object.keys(parts).map((name) => join(folder, name));
    const layer = await give(page, paths, 'canopyHeight', 'Canopy height');
    await layer.getByText('100% of the circle').waitFor();
    expect(await layer.innerText()).toContain('ESRI .hdr Labelled');
    await layer.getByText('Correct the reading').click();
    await enter(textbox(layer, 'No data'), '40, 250');
    await layer.getByText(/\b(4[5-9]|5[0-5])% of the circle/).waitFor();
  });
});

describe.skipIf(lacksChromium())('a served scenario', () => {
  const open = applicationPages({ map: false });

  it("reads a VRT's tiles, a zip's member and KML", async () => {
    mkdirSync(join(folder, 'tiles'));
    copyFileSync(fault('second-fill-code/latvuspeitto_vmi1x_1721.tif'), join(folder, 'tiles/a.tif'));
    copyFileSync(fault('zip-holds-polygons/download.zip'), join(folder, 'era5.zip'));
    const source = '<SimpleSource><SourceFilename relativeToVRT="1">tiles/a.tif</SourceFilename></SimpleSource>';
    const place = '<SRS>EPSG:4326</SRS><GeoTransform>25, 0.01, 0, 61.2, 0, -0.01</GeoTransform>';
    const band = `<VRTRasterBand dataType="UInt16" band="1">${source}</VRTRasterBand>`;
    writeFileSync(
      join(folder, 'all.vrt'),
      `<VRTDataset rasterXSize="40" rasterYSize="40">${place}${band}</VRTDataset>`,
    );
    const ring = '<LinearRing><coordinates>25,60 26,60 26,61 25,60</coordinates></LinearRing>';
    const lake = `<Placemark><Polygon><outerBoundaryIs>${ring}</outerBoundaryIs></Polygon></Placemark>`;
    writeFileSync(
      join(folder, 'lake.kml'),
      `<kml xmlns="http://www.opengis.net/kml/2.2"><Document>${lake}</Document></kml>`,
    );
    const layers = {
      forest: 'all.vrt',
      water: 'lake.kml',
      temperature: 'era5.zip/data_stream-oper_stepType-instant.nc',
    };
    writeFileSync(join(folder, 'scenario.json'), JSON.stringify({ ...NEAR, ...layers }));
    const server = await serve([join(folder, 'scenario.json'), '--port', '0']);
    onTestFinished(() => server.stop());
    const page = await open('', { url: server.url });
    for (const text of ['Virtual Raster, 40 × 40', 'KML, 1 feature', 't2m']) {
      await page.getByText(text).first().waitFor({ state: 'attached' });
    }
  });
});
