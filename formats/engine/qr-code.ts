/** As SVG, with the clear margin that a reader needs. The library is large, and seldom needed. */
export async function qrCodeOf(text: string): Promise<string> {
  const { default: bwip } = await import('bwip-js/node');
  return bwip.toSVG({ bcid: 'qrcode', text, padding: 8, backgroundcolor: 'FFFFFF' });
}
