import { readFile } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { gdalFile } from '../../host/node-gdal.js';
import { sendFile, sendText } from './send-file.js';

const ROUTE = /^gdal\/gdal3WebAssembly\.(js|wasm|data)$/;

/** Sends one of gdal3.js's three files. Gives false, having sent nothing, for any other name or where it is absent. */
export async function sendGdal(request: IncomingMessage, response: ServerResponse, name: string): Promise<boolean> {
  const extension = ROUTE.exec(name)?.[1] as 'js' | 'wasm' | 'data' | undefined;
  const path = extension && gdalFile(extension);
  if (!path) return false;
  if (extension !== 'js') {
    return sendFile(request, response, path, extension === 'wasm' ? 'application/wasm' : 'application/octet-stream');
  }
  // The page's worker is a module, and can import only another.
  sendText(response, 200, `${await readFile(path, 'utf8')}\nexport default CModule;\n`, 'text/javascript');
  return true;
}
