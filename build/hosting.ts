import type { Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { APP_HEADERS, CONTENT_SECURITY_POLICY } from '../src/offline/headers.ts';

/** Cloudflare Pages refuses larger files. */
const LARGEST_FILE = 25 * 2 ** 20;

const PAGED_TYPES = {
  'application/pdf': ['.pdf'],
  'image/png': ['.png'],
  'image/jpeg': ['.jpg', '.jpeg'],
  'image/webp': ['.webp'],
};
const VIDEO_TYPES = {
  'video/mp4': ['.mp4', '.m4v'],
  'video/quicktime': ['.mov'],
  'video/webm': ['.webm'],
  'video/x-matroska': ['.mkv'],
  'video/x-msvideo': ['.avi'],
  'video/x-flv': ['.flv'],
  'video/x-ms-wmv': ['.wmv'],
  'video/ogg': ['.ogv'],
};

function hostFiles(): Record<string, string> {
  const headers = Object.entries(APP_HEADERS);
  const forever = '  Cache-Control: public, max-age=31536000, immutable';
  const json = (value: unknown): string => JSON.stringify(value, null, 2);
  return {
    // Netlify and Cloudflare Pages
    _headers: [
      ...['/*', ...headers.map(([name, value]) => `  ${name}: ${value}`)],
      ...['/assets/*', forever, '/engines/*', forever],
    ].join('\n'),
    'vercel.json': json({
      headers: [{ source: '/(.*)', headers: headers.map(([key, value]) => ({ key, value })) }],
    }),
    '.htaccess': [
      '<IfModule mod_headers.c>',
      ...headers.map(([name, value]) => `  Header set ${name} "${value}"`),
      '</IfModule>',
    ].join('\n'),
    // Without it, GitHub Pages leaves out files whose names start with an underscore.
    '.nojekyll': '',
  };
}

/** Writes the headers in the forms that hosts read, and the policy into each page for hosts that read none. */
export function hostHeaders(): Plugin {
  return {
    name: 'hushcut-host-headers',
    transformIndexHtml: () => [
      {
        tag: 'meta',
        attrs: { 'http-equiv': 'Content-Security-Policy', content: CONTENT_SECURITY_POLICY },
        injectTo: 'head-prepend',
      },
      { tag: 'link', attrs: { rel: 'icon', href: './icons/icon.svg' }, injectTo: 'head' },
      { tag: 'link', attrs: { rel: 'apple-touch-icon', href: './icons/maskable-512.png' }, injectTo: 'head' },
    ],
    generateBundle() {
      for (const [fileName, text] of Object.entries(hostFiles()))
        this.emitFile({ type: 'asset', fileName, source: `${text}\n` });
    },
  };
}

/** The manifest, and the service worker with the list of files that it stores. */
export function installable(): Plugin[] {
  return VitePWA({
    strategies: 'injectManifest',
    srcDir: 'workers',
    filename: 'service-worker.ts',
    injectRegister: false,
    includeManifestIcons: false,
    integration: { configureCustomSWViteBuild: (config) => void (config.logLevel = 'error') },
    injectManifest: {
      rollupFormat: 'iife',
      globPatterns: ['**/*'],
      globIgnores: [...Object.keys(hostFiles()), '*.webmanifest'],
      dontCacheBustURLsMatching: /^(assets|engines)\//,
      // A larger file fails the build.
      maximumFileSizeToCacheInBytes: LARGEST_FILE,
      manifestTransforms: [(files) => ({ manifest: files.map((file) => ({ ...file, bytes: file.size })) })],
    },
    manifest: {
      name: 'Hushcut',
      short_name: 'Hushcut',
      description: 'Make a screen recording shorter and safe to share. Nothing leaves your device.',
      start_url: './',
      scope: './',
      display: 'standalone',
      theme_color: '#121217',
      background_color: '#121217',
      categories: ['productivity', 'utilities'],
      icons: [
        { src: 'icons/icon.svg', sizes: 'any', type: 'image/svg+xml' },
        { src: 'icons/icon-192.png', sizes: '192x192', type: 'image/png' },
        { src: 'icons/icon-512.png', sizes: '512x512', type: 'image/png' },
        { src: 'icons/maskable-512.png', sizes: '512x512', type: 'image/png', purpose: 'maskable' },
      ],
      file_handlers: [{ action: './', accept: { ...VIDEO_TYPES, ...PAGED_TYPES } }],
    },
  });
}
