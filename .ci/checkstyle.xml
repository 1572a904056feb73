<?xml version="1.0"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN" "https://checkstyle.org/dtds/configuration_1_3.dtd">
<!-- Layout is the formatter's job. These rules keep code small, plain and in its module. -->
<module name="Checker">
  <module name="FileLength">
    <property name="max" value="400"/>
  </module>
  <module name="TreeWalker">
    <module name="AvoidStarImport"/>
    <module name="CyclomaticComplexity">
      <property name="max" value="14"/>
      <property name="switchBlockAsSingleDecisionPoint" value="true"/>
    </module>
    <module name="EmptyCatchBlock"/>
    <module name="EqualsHashCode"/>
    <module name="FallThrough"/>
    <module name="FinalClass"/>
    <module name="IllegalImport">
      <property name="id" value="jnaOnlyInLinux"/>
      <property name="illegalPkgs" value="com.sun.jna"/>
    </module>
    <module name="SuppressionXpathSingleFilter">
      <property name="id" value="jnaOnlyInLinux"/>
      <property name="files" value="bundles.linux.src|StopwatchJna"/>
    </module>
    <module name="IllegalImport">
      <property name="id" value="slf4jOnlyInLog"/>
      <property name="illegalPkgs" value="org.slf4j"/>
    </module>
    <module name="SuppressionXpathSingleFilter">
      <property name="id" value="slf4jOnlyInLog"/>
      <property name="files" value="internal.log.Log\.java|bundles.example"/>
    </module>
    <module name="MethodLength">
      <property name="max" value="70"/>
    </module>
    <module name="ModifierOrder"/>
    <module name="NeedBraces"/>
    <module name="NestedIfDepth">
      <property name="max" value="2"/>
    </module>
    <module name="OneTopLevelClass"/>
    <module name="RedundantImport"/>
    <module name="SimplifyBooleanExpression"/>
    <module name="SimplifyBooleanReturn"/>
    <module name="StringLiteralEquality"/>
    <module name="TypeName">
      <property name="format" value="^(?!.*(Utils?|Helper|Manager|Impl)$)[A-Z][A-Za-z0-9]*$"/>
    </module>
    <module name="UnusedImports"/>
    <module name="UnusedLocalVariable"/>
  </module>
</module>
