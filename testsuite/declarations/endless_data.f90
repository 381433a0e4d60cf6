! A DATA statement that would take too long is refused at once.
integer :: a(2)
data ((a(1), j = 1, 0), i = 1, 200000000) / 1 / ! error: E0611
end
