import { mount } from 'svelte';
import './ui/styles/index.css';
import App from './ui/App.svelte';
import { theme } from './ui/shell/theme.svelte.ts';

theme.restore();
mount(App, { target: document.getElementById('app') ?? document.body });
