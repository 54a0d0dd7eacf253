#!/usr/bin/env node
import { start } from "../dist/assets/bundle/start.js";

process.exitCode = await start(process.argv.slice(2));
