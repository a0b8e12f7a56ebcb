import './configureZod'
import '@fontsource-variable/inter/wght.css'
import '@fontsource/ibm-plex-mono/latin-400.css'
import '@fontsource/ibm-plex-mono/latin-600.css'
import './styles/theme.css'
import './styles/base.css'
import './styles/controls.css'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import { keepConnected } from './connection/workstation'
import AppShell from './shell/AppShell.vue'

createApp(AppShell).use(createPinia()).mount('#app')
keepConnected()
// Monaco loads while the machines start, so that the first deck does not wait for it.
void import('./editor/DeckText.vue')
