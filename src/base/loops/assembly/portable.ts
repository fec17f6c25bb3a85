// AssemblyScript's twin of ../portable.ts.

export type int = i32;

/** An array is its address, and its length lies just before it. Nothing checks an index. */
@unmanaged
class Run<Stored, Value> {
  @inline
  get length(): i32 {
    return load<i32>(changetype<usize>(this) - 4);
  }

  @inline
  @operator('[]')
  read(index: i32): Value {
    return <Value>load<Stored>(changetype<usize>(this) + ((<usize>index) << alignof<Stored>()));
  }

  @inline
  @operator('[]=')
  write(index: i32, value: Value): void {
    store<Stored>(changetype<usize>(this) + ((<usize>index) << alignof<Stored>()), <Stored>value);
  }
}

export type Bytes = Run<u8, i32>;
export type Ints = Run<i32, i32>;
export type Floats = Run<f32, f64>;
export type Doubles = Run<f64, f64>;

export function whole(value: f64): i32 {
  return <i32>value;
}

export function times(a: i32, b: i32): i32 {
  return a * b;
}

export function floatBits(value: f64): i32 {
  return reinterpret<i32>(<f32>value);
}
