! The result of a statement function is a value, even where its expression is only a variable.
implicit none
character(3) :: name, current, words(2), first
current() = name
first() = words(1)(2:3) // 'z'
name = 'old'
call rename(current())
words = ['abc', 'def']
words = first()
if (any(words /= 'bcz')) stop 2
print '(a)', 'ok'
contains
  subroutine rename(before)
    character(3), intent(in) :: before
    name = 'new'
    if (before /= 'old') stop 1
  end subroutine
end
