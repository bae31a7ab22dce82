autocmd BufRead,BufNewFile *.rail setfiletype rail
