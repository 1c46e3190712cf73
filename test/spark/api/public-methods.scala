import scala.tools.nsc.{Global, Settings}
import scala.util.Try

/** For each class that this Spark has, the methods that a user's Scala can call, and the classes that they return. */
object Main extends sparkcheck.Program {
  def run(input: Any): Any = {
    val request = input.asInstanceOf[Map[String, Seq[String]]]
    val settings = new Settings()
    settings.usejavacp.value = true
    request("jars").foreach(settings.classpath.append)
    // The compiler's mirror: Scala's run-time one fails on Hadoop's annotations, and Java's lists what is private[spark].
    val compiler = new Global(settings)
    new compiler.Run()
    import compiler.{Symbol, Type, rootMirror}

    def typeOf(name: String): Option[Type] =
      Try(if (name.endsWith("$")) rootMirror.staticModule(name.init).info else rootMirror.staticClass(name).tpe).toOption

    def resultOf(owner: Type, method: Symbol): String =
      owner.memberInfo(method).finalResultType.dealias.widen.bounds.hi.typeSymbol.fullName

    def methodsOf(owner: Type): Map[String, Seq[String]] =
      owner.members.toList
        .filter(member => member.isTerm && member.isPublic && !member.isConstructor && !member.isSynthetic)
        .groupBy(_.name.decoded.trim)
        .map { case (name, overloads) => name -> overloads.map(resultOf(owner, _)).distinct }

    try request("classes").flatMap(name => typeOf(name).map(name -> methodsOf(_))).toMap
    finally compiler.close()
  }
}
