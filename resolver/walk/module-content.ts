import { ownCapabilities } from "../../language/capabilities.ts";
import { sourcedImports } from "../../language/package-module.ts";
import { decodeModule } from "../../proto/binary.ts";
import type { Module, ModuleImport } from "../../proto/schema.ts";

/** A package's module, and the two facts about it that solving and locking need. */
export class ModuleContent {
  readonly imports: readonly ModuleImport[];
  private knownCapabilities: readonly string[] | undefined;

  constructor(private held: Module | Uint8Array) {
    this.imports = sourcedImports(this.module);
  }

  get module(): Module {
    return this.held instanceof Uint8Array ? (this.held = decodeModule(this.held)) : this.held;
  }

  get capabilities(): readonly string[] {
    return (this.knownCapabilities ??= ownCapabilities(this.module));
  }

  /** Keeps the facts and the bytes alone. Thousands of live trees keep the garbage collector busy. */
  compactTo(encoded: Uint8Array): this {
    this.knownCapabilities = this.capabilities;
    this.held = encoded;
    return this;
  }
}
