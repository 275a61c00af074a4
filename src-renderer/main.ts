import './no-eval.ts'
import '@fontsource-variable/inter'
import './styles/base.css'
import './styles/controls.css'
import './styles/layout.css'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import { messageOf } from '../src-shared/errors.ts'
import { BridgeError } from './api.ts'
import AppFrame from './frame/AppFrame.vue'
import { router } from './router.ts'
import { useMessages } from './stores/messages.ts'

const app = createApp(AppFrame).use(createPinia()).use(router)

// Whatever an action throws, the analyst is told.
function report(error: unknown): void {
  if (!(error instanceof BridgeError)) console.error(error)
  useMessages().problem(messageOf(error))
}
app.config.errorHandler = report
window.addEventListener('unhandledrejection', (event) => {
  event.preventDefault()
  report(event.reason)
})

app.mount('#app')
