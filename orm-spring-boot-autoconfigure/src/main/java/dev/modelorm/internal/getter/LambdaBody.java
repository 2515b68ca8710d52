package dev.modelorm.internal.getter;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Method;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.Handle;
import org.springframework.asm.Label;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.util.ReflectionUtils;

/**
 * Finds out whether a lambda does more than read one property. Spring Data takes Kotlin's {@code it.pages + 1} for
 * {@code pages}, and a concatenation in Java for its first part, so a query would silently use the wrong value. Only
 * the lambda's bytecode shows the difference, so it is read once for each lambda.
 */
final class LambdaBody extends MethodVisitor {

    private static final ClassValue<AtomicBoolean> KNOWN_TO_READ = new ClassValue<>() {
        @Override
        protected AtomicBoolean computeValue(Class<?> lambda) {
            return new AtomicBoolean();
        }
    };

    private int reads;
    private boolean computes;

    private LambdaBody() {
        super(SpringAsmInfo.ASM_VERSION);
    }

    static boolean onlyReads(Object lambda) {
        AtomicBoolean known = KNOWN_TO_READ.get(lambda.getClass());
        if (!known.get() && bodyOnlyReads(lambda)) {
            known.set(true);
        }
        return known.get();
    }

    /**
     * True also where there is no body to read, as for a method reference. A serializable lambda tells which method
     * holds its body only through the {@code writeReplace} that the JDK generates for it.
     */
    private static boolean bodyOnlyReads(Object lambda) {
        Method replace = ReflectionUtils.findMethod(lambda.getClass(), "writeReplace");
        if (replace == null
                || !replace.trySetAccessible()
                || !(ReflectionUtils.invokeMethod(replace, lambda) instanceof SerializedLambda form)
                || !form.getImplMethodName().contains("lambda$")) {
            return true;
        }
        LambdaBody body = new LambdaBody();
        try (InputStream bytes =
                lambda.getClass().getClassLoader().getResourceAsStream(form.getImplClass() + ".class")) {
            if (bytes != null) {
                new ClassReader(bytes)
                        .accept(
                                new ClassVisitor(SpringAsmInfo.ASM_VERSION) {
                                    @Override
                                    public @Nullable MethodVisitor visitMethod(
                                            int access, String name, String type, String signature, String[] thrown) {
                                        return name.equals(form.getImplMethodName())
                                                        && type.equals(form.getImplMethodSignature())
                                                ? body
                                                : null;
                                    }
                                },
                                ClassReader.SKIP_DEBUG);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return !body.computes && body.reads <= 1;
    }

    @Override
    public void visitInsn(int opcode) {
        computes |= opcode >= Opcodes.IADD && opcode <= Opcodes.LXOR;
    }

    @Override
    public void visitJumpInsn(int opcode, Label target) {
        computes = true;
    }

    @Override
    public void visitInvokeDynamicInsn(String name, String type, Handle bootstrap, Object... arguments) {
        computes = true;
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String name, String type) {
        reads += opcode == Opcodes.GETFIELD ? 1 : 0;
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String type, boolean isInterface) {
        boolean boxes = owner.startsWith("java/lang/")
                && !owner.equals("java/lang/String")
                && (name.equals("valueOf") || name.endsWith("Value"));
        boolean checksForNull = owner.equals("kotlin/jvm/internal/Intrinsics") && name.startsWith("checkNotNull");
        reads += boxes || checksForNull ? 0 : 1;
    }
}
