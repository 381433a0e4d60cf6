! DT takes a string and then a list of integers, each if it likes.
write (*, "(dt, 2dt'name', dt(1, -2), dt'it''s'(+3))")
write (*, '(dt())') ! error: E0123
write (*, '(dt(1,))') ! error: E0123
write (*, '(dt(1.5))') ! error: E0123
write (*, '(dt(n))') ! error: E0123
write (*, '(dt(1:2))') ! error: E0123
write (*, '(dt"open)') ! error: E0123
write (*, '(0dt)') ! error: E0123
write (*, '(-dt)') ! error: E0123
10 format (dt'name'(8, 3))
20 format (dt'name'(8, x)) ! error: E0123
end
