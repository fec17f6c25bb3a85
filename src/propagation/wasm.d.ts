declare module '*?wasm-base64' {
  const base64: string;
  export default base64;
}

declare module '*?fused-wasm-base64' {
  const base64: string;
  export default base64;
}
