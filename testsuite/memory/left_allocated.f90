! What a main program leaves allocated is no leak, as its variables are saved.
type holder
  class(*), allocatable :: held
end type
type(holder) :: holders(2)
integer, allocatable :: list(:)
character(:), allocatable :: text
character(20) :: line
list = [(i, i = 1, 3 + command_argument_count())]
text = repeat('a', size(list))
holders(2)%held = text
select type (held => holders(2)%held)
type is (character(*))
  write (line, '(2a, 3i2)') held, text, list
end select
if (line /= 'aaaaaa 1 2 3') stop 1
print '(a)', 'ok'
end
