! A CHARACTER with VALUE is a copy of the leftmost characters of its argument, however long it is.
module copies
  implicit none
contains
  subroutine change(none, short, medium, long, maybe, n)
    character(0), value :: none
    character(3), value :: short
    character(12), value :: medium
    character(3000), value :: long
    character(5), value, optional :: maybe
    integer, value, optional :: n
    if (len(none) /= 0 .or. short /= 'abc' .or. medium /= 'abcdefghijkl') stop 1
    if (long(2999:) /= 'yz') stop 2
    if (present(maybe) .neqv. present(n)) stop 3
    if (present(maybe)) then
      if (maybe /= 'abcde' .or. n /= 4) stop 4
      maybe = '-'
    end if
    short = '-'
    medium = '-'
    long = '-'
  end subroutine

  subroutine forward(text, maybe, n)
    character(*) :: text
    character(*), optional :: maybe
    integer, optional :: n
    call change(text, text, text, text, maybe, n)
  end subroutine
end module

use copies
implicit none
character(3000) :: text
text = 'abcdefghijklm'
text(2999:) = 'yz'
call change('', 'abc', text, text)
call forward(text)
call forward(text, text(:6), 4)
if (text(:13) /= 'abcdefghijklm') stop 5
print '(a)', 'ok'
end
