-- The lines that earlier releases gave, which users still have in their init.lua.
local freest, lsp = nil, vim.lsp
vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, {
  pattern = "*.fst",
  callback = function()
    local server = { cmd = { "freest-annotate", "--lsp" } }
    freest = freest or (lsp.start or lsp.start_client)(server)
    lsp.buf_attach_client(0, freest)
    if lsp.inlay_hint then lsp.inlay_hint.enable() end
  end,
})
