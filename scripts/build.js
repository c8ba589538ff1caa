import { build, installPackages, stop } from './checkout.js';

installPackages();
if (!build()) stop('The build failed.');
console.log('Built the app in dist/ and the command in dist-cli/.');
