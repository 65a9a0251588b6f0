import javascript from "@eslint/js";
import typescript from "typescript-eslint";

export default typescript.config(
  javascript.configs.recommended,
  typescript.configs.strictTypeChecked,
  { languageOptions: { parserOptions: { projectService: true } } },
);
