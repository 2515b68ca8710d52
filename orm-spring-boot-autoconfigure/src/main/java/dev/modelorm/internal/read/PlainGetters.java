package dev.modelorm.internal.read;

import dev.modelorm.model.Ref;
import java.beans.PropertyDescriptor;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.Label;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.asm.Type;
import org.springframework.beans.BeanUtils;
import org.springframework.util.ClassUtils;

/** Tells a getter that only gives its field from one that masks or computes, whose column cannot stand for it. */
final class PlainGetters {

    private PlainGetters() {}

    /** True also where there is no getter. */
    static boolean isPlain(Class<?> model, String property) {
        PropertyDescriptor descriptor = BeanUtils.getPropertyDescriptor(model, property);
        Method getter = descriptor == null ? null : descriptor.getReadMethod();
        if (getter == null) {
            return true;
        }
        Class<?> owner = getter.getDeclaringClass();
        Body body = new Body(List.of(property, getter.getName()));
        try (InputStream code = owner.getResourceAsStream(ClassUtils.getClassFileName(owner))) {
            if (code == null) {
                return false;
            }
            new ClassReader(code)
                    .accept(
                            new ClassVisitor(SpringAsmInfo.ASM_VERSION) {
                                @Override
                                public @Nullable MethodVisitor visitMethod(
                                        int access,
                                        String name,
                                        String descriptor,
                                        String signature,
                                        String[] exceptions) {
                                    return name.equals(getter.getName())
                                                    && descriptor.equals(Type.getMethodDescriptor(getter))
                                            ? body
                                            : null;
                                }
                            },
                            ClassReader.SKIP_DEBUG);
        } catch (IOException | IllegalArgumentException unreadable) {
            return false;
        }
        return body.readsField && !body.doesMore;
    }

    private static final class Body extends MethodVisitor {
        private final List<String> fieldNames;
        boolean readsField;
        boolean doesMore;

        Body(List<String> fieldNames) {
            super(SpringAsmInfo.ASM_VERSION);
            this.fieldNames = fieldNames;
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
            doesMore |= readsField || opcode != Opcodes.GETFIELD || !fieldNames.contains(name);
            readsField = true;
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
            doesMore |= !(owner.equals(Type.getInternalName(Ref.class)) && name.equals("get"));
        }

        @Override
        public void visitInsn(int opcode) {
            doesMore |= opcode < Opcodes.IRETURN || opcode > Opcodes.ARETURN;
        }

        @Override
        public void visitIntInsn(int opcode, int operand) {
            doesMore = true;
        }

        @Override
        public void visitLdcInsn(Object value) {
            doesMore = true;
        }

        @Override
        public void visitTypeInsn(int opcode, String type) {
            doesMore |= opcode != Opcodes.CHECKCAST;
        }

        @Override
        public void visitJumpInsn(int opcode, Label label) {
            doesMore = true;
        }

        @Override
        public void visitInvokeDynamicInsn(
                String name, String descriptor, org.springframework.asm.Handle method, Object... arguments) {
            doesMore = true;
        }
    }
}
