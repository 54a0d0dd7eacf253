/* global document */

import { highlightingFor } from "@codemirror/language";
import { oneDark } from "@codemirror/theme-one-dark";
import { Decoration, ViewPlugin } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { basicSetup, EditorView } from "codemirror";
import sample from "../sample.py";
import { codemirrorExtension } from "./dist/lexer.js";

const python = codemirrorExtension({ ViewPlugin, Decoration, highlightingFor, tags });

new EditorView({ doc: sample, extensions: [basicSetup, oneDark, python], parent: document.body });
