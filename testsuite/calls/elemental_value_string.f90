! An elemental procedure that changes a VALUE string changes only its own copy.
character(3) :: s(2) = ['abc', 'def']
integer :: codes(2)
if (any(spoiled(s) /= ['zbc', 'zef'])) stop 1
call first_code(s(1), codes)
if (any(codes /= iachar('a')) .or. any(s /= ['abc', 'def'])) stop 2
print '(a)', 'ok'
contains
  elemental character(3) function spoiled(text)
    character(3), value :: text
    text(1:1) = 'z'
    spoiled = text
  end function

  elemental subroutine first_code(text, code)
    character(3), value :: text
    integer, intent(out) :: code
    code = iachar(text(1:1))
    text = '???'
  end subroutine
end
