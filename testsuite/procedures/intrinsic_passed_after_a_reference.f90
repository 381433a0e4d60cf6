! A name that has been called as an intrinsic function is that function when it is passed, too.
x = abs(-2.0)
if (applied(abs, -x) /= 2) stop 1
print '(a)', 'ok'
end

function applied(f, x)
  applied = f(x)
end function
