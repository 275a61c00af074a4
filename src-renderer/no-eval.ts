// Imported first. The content security policy forbids eval, which zod would otherwise try as its schemas are made.
import { z } from 'zod'

z.config({ jitless: true })
